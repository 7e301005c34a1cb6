-- Within a run of consecutive weeks, the week's number less its rank stays the same.
with flagged as (
    select
        *,
        52 * year + week
        - row_number() over (partition by area_code, sex, age_group order by year, week) as run
    from {{ ref('signals') }}
    where is_flagged
)

select
    area_code,
    area_level,
    sex,
    age_group,
    age_from,
    age_to,
    min(week_start) as start_date,
    max(end_date) as end_date,
    count(*)::integer as weeks,
    sum(observed_deaths)::integer as observed_deaths,
    round(sum(expected_deaths), 4) as expected_deaths,
    round(sum(excess_deaths), 4) as excess_deaths,
    max(z_score) as peak_z_score,
    bool_or(is_provisional) as is_provisional,
    min(municipalities) as municipalities
from flagged
group by area_code, area_level, sex, age_group, age_from, age_to, run
