{# What every table of estimates stores, from the observed and predicted deaths of `rows` and what
   `join_late_and_gaps` adds. Rounding costs nothing that the data can tell, and halves the file. #}
{% macro excess_columns(rows, has_every_town='true') -%}
    {{ rows }}.municipalities,
    gaps.area_code is null and {{ has_every_town }} as has_all_municipalities,
    {{ rows }}.observed_deaths,
    {{ rounded(rows ~ '.expected_deaths', 4) }} as expected_deaths,
    {{ rounded(rows ~ '.observed_deaths - ' ~ rows ~ '.predicted_upper', 4) }} as excess_lower,
    {{ rounded(rows ~ '.observed_deaths - ' ~ rows ~ '.predicted_lower', 4) }} as excess_upper,
    coalesce(late.late_deaths, 0) as late_deaths,
    coalesce(late.late_deaths_sd, 0) as late_deaths_sd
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

{# For `rows` with a province_code and the number of `municipalities` that have all of their days. #}
{% macro has_all_municipalities(rows) -%}
    {{ rows }}.municipalities = (
        select count(*) from {{ ref('int_coverage') }} as towns
        where towns.province_code = {{ rows }}.province_code
    ) as has_all_municipalities
{%- endmacro %}
