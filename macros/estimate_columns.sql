{#
    The columns that both tables of estimates share, from a CTE `estimates` joined to `areas` and
    `age_groups`. Rounding costs nothing that the data can tell, and halves the file.
#}
{% macro estimate_columns() %}
    {% set observed = 'estimates.observed_deaths' %}
    estimates.area_code,
    areas.area_level,
    estimates.sex,
    estimates.age_group,
    age_groups.age_from,
    age_groups.age_to,
    estimates.municipalities,
    estimates.observed_deaths,
    round(estimates.expected_deaths, 4) as expected_deaths,
    round({{ observed }} - estimates.expected_deaths, 4) as excess_deaths,
    round({{ observed }} - estimates.predicted_upper, 4) as excess_lower,
    round({{ observed }} - estimates.predicted_lower, 4) as excess_upper,
    round({{ ratio(observed, 'estimates.expected_deaths') }}, 6) as smr,
    round({{ ratio(observed, 'estimates.predicted_upper') }}, 4) as smr_lower,
    round({{ ratio(observed, 'estimates.predicted_lower') }}, 4) as smr_upper,
    round(100 * {{ ratio(observed, 'estimates.expected_deaths') }} - 100, 4) as p_score,
    {{ observed }} not between estimates.predicted_lower and estimates.predicted_upper
        as is_significant,
    round(estimates.expected_lower, 4) as expected_lower,
    round(estimates.expected_upper, 4) as expected_upper,
    round({{ observed }} - estimates.expected_upper, 4) as excess_expectation_lower,
    round({{ observed }} - estimates.expected_lower, 4) as excess_expectation_upper,
    round({{ ratio(observed, 'estimates.expected_upper') }}, 4) as smr_expectation_lower,
    round({{ ratio(observed, 'estimates.expected_lower') }}, 4) as smr_expectation_upper
{% endmacro %}
