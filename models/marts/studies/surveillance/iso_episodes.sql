-- One week in 40 passes the lowest grade by chance, so a single week must pass the next.
with high_weeks as (
    select
        *,
        -- Within a run of consecutive weeks, this stays the same.
        week_start - 7 * (row_number() over (
            partition by area_code, area_level, area_name, sex, age_group order by week_start
        ))::integer as run
    from {{ ref('excess_iso_weekly') }}
    where grade != 'none'
)

select
    area_code,
    area_level,
    area_name,
    sex,
    age_group,
    age_from,
    age_to,
    method,
    min(start_date) as start_date,
    max(end_date) as end_date,
    count(*)::integer as weeks,
    bool_or(is_provisional) as is_provisional,
    max(municipalities) as municipalities,
    bool_and(has_all_municipalities) as has_all_municipalities,
    sum(observed_deaths)::integer as observed_deaths,
    {% for name in ['late_deaths', 'expected_deaths', 'excess_deaths', 'corrected_excess_deaths'] %}
        sum({{ exact(name) }})::double as {{ name }},
    {% endfor %}
    max(corrected_z_score) as peak_z_score
from high_weeks
group by area_code, area_level, area_name, sex, age_group, age_from, age_to, method, run
having count(*) > 1 or max(corrected_z_score) > 4
