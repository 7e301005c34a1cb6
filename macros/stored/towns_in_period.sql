{# Each town's excess in a period. The tables hold years and named periods; `pooled` can give any. #}
{% macro create_towns_in_period() %}
{% set columns = 'area_code, area_name, start_date, end_date, method, observed_deaths, expected_deaths,
    excess_deaths, excess_lower, excess_upper, p_score, late_deaths, corrected_excess_deaths, corrected_excess_lower' %}
create macro towns_in_period(period, baseline, area := null) as table (
    select {{ columns }}
    from excess_for(
        (select min(start_date) from stored_spans where period_name = period),
        (select min(end_date) from stored_spans where period_name = period),
        area := area, split_by := 'town'
    )
    where baseline = 'pooled'
    union all
    select {{ columns }}
    from excess_estimates, {{ own_file('towns_in_period') }}
    where baseline != 'pooled' and method = baseline and period_name = period
        and area_level = 'municipality' and sex = 'all' and age_group = 'all'
        and area_code in (select municipality_code from towns_of(area))
)
{% endmacro %}
