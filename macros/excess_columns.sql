{# From observed and predicted deaths. Rounding costs nothing that the data can tell, and halves the file. #}
{% macro estimate_columns(observed='observed_deaths', mean='expected_deaths', lower='predicted_lower', upper='predicted_upper') -%}
    {{ observed }}::integer as observed_deaths,
    {{ rounded(mean, 4) }} as expected_deaths,
    {{ rounded(observed ~ ' - ' ~ upper, 4) }} as excess_lower,
    {{ rounded(observed ~ ' - ' ~ lower, 4) }} as excess_upper,
    {{ observed }} not between {{ lower }} and {{ upper }} as is_significant
{%- endmacro %}

{# A query for `pooled`'s estimates, from `rows` with observed, mean, shock_variance, late and late_sd. #}
{% macro pooled_estimates(rows, columns) -%}
    {%- set spread = 'exp(%s * sqrt(shock_variance) / greatest(mean, 1e-12))' % confidence().z -%}
    select
        {{ columns }}, 'pooled' as method, municipalities, has_all_municipalities,
        {{ estimate_columns('observed', 'mean', 'fewest', 'most') }},
        {{ rounded('mean / ' ~ spread, 4) }} as expected_lower, {{ rounded('mean * ' ~ spread, 4) }} as expected_upper,
        round(late, 4) as late_deaths, round(late_sd, 4) as late_deaths_sd
    from ({{ with_count_limits(rows) }}) as bounded
{%- endmacro %}

{# The stored weeks of `pooled`, as `pooled_estimates` takes them. Their means were cut, so as not to be rounded twice. #}
{% macro stored_pooled_weeks() -%}
    (
        select
            weekly.* exclude (observed_deaths, expected_deaths, late_deaths, late_deaths_sd), series.* exclude (series_number),
            observed_deaths as observed, expected_deaths + 5e-7 as mean, shock_sd * shock_sd as shock_variance,
            late_deaths as late, late_deaths_sd as late_sd,
            coalesce(exp(log_p_value), 0) as p_value, coalesce(exp(log_adjusted_p_value), 0) as adjusted_p_value
        from {{ ref('pooled_weekly') }} as weekly
        inner join {{ ref('stored_series') }} as series using (series_number)
    )
{%- endmacro %}

{% macro series_labels() -%}
    area_code, area_level, area_name, sex, age_group, age_from, age_to
{%- endmacro %}

{% macro join_late_and_gaps(rows, is_pooled='true') -%}
    left join {{ ref('int_late_deaths') }} as late
        on {{ rows }}.span_number = late.span_number
        and {{ rows }}.area_code = late.area_code
        and {{ rows }}.sex = late.sex
        and {{ rows }}.age_group = late.age_group
        and ({{ is_pooled }}) = late.is_by_day
    left join {{ ref('int_area_gaps') }} as gaps
        on {{ rows }}.span_number = gaps.span_number and {{ rows }}.area_code = gaps.area_code
{%- endmacro %}
