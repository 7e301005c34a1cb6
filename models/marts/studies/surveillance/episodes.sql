{% set unstored = unstored_areas() %}
{% set flagged = "(select * from %s where is_flagged and area_level = 'custom')" % ref('signals') %}
{% set days %}(
    select distinct calendar_date, time_part, area_code as only_area from runs
    inner join {{ ref('calendar') }} on calendar_date between start_date and end_date
){% endset %}

with {% if unstored %}
    runs as materialized (  -- noqa: ST03
        select
            *,
            area_code || start_date || end_date as time_part
        from ({{ runs_of(flagged) }}) as flagged_runs
    ),

    own as (  -- noqa: ST03
        {{ pooled_estimates(
            own_totals('weekly', days, is_by_area=true), 'area_code, sex, age_group, time_part'
        ) }}
    ),
{% endif %}

estimates as (
    select * from {{ ref('stored_episodes') }}
    {% if unstored %}
        union all by name
        select
            runs.* exclude (time_part),
            own.expected_deaths,
            round(runs.observed_deaths - own.expected_deaths, 4) as excess_deaths,
            own.excess_lower,
            own.excess_upper,
            own.late_deaths_sd
        from runs
        inner join own using (area_code, sex, age_group, time_part)  -- noqa: ST07
        where {{ is_unstored(unstored) }}
    {% endif %}
)

select
    *,
    {{ corrected_columns() }}
from estimates
