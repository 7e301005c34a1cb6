{# What every table of estimates stores, from the observed and predicted deaths of `rows` and a row
   of `int_late_deaths` named `late`. Rounding costs nothing that the data can tell, and halves the file. #}
{% macro excess_columns(rows) -%}
    {{ rows }}.municipalities,
    {{ rows }}.observed_deaths,
    {{ rounded(rows ~ '.expected_deaths', 4) }} as expected_deaths,
    {{ rounded(rows ~ '.observed_deaths - ' ~ rows ~ '.predicted_upper', 4) }} as excess_lower,
    {{ rounded(rows ~ '.observed_deaths - ' ~ rows ~ '.predicted_lower', 4) }} as excess_upper,
    coalesce(late.late_deaths, 0) as late_deaths,
    coalesce(late.late_deaths_sd, 0) as late_deaths_sd
{%- endmacro %}

{% macro join_late_deaths(rows) -%}
    left join {{ ref('int_late_deaths') }} as late
        on {{ rows }}.span_number = late.span_number
        and {{ rows }}.area_code = late.area_code
        and {{ rows }}.sex = late.sex
        and {{ rows }}.age_group = late.age_group
{%- endmacro %}
