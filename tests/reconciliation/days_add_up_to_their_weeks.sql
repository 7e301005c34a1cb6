-- daily_mortality and weekly_mortality count and expect the same deaths, by different routes.
with sides as (
    select
        province_code,
        date_trunc('week', death_date)::date as week_start,
        observed_deaths,
        expected_deaths + late_deaths as others,
        0 as weeks
    from {{ ref('daily_mortality') }}
    union all
    select
        province_code,
        week_start,
        -observed_deaths as observed_deaths,
        -expected_deaths - late_deaths as others,
        1 as weeks
    from {{ ref('weekly_mortality') }}
)

select
    province_code,
    week_start
from sides
-- In a file filtered by age, the weeks lack the age groups that it holds in part.
where
    not exists (
        select 1 from {{ ref('coverage_by_stratum') }} as strata
        group by strata.sex, strata.surveillance_age_from
        having bool_or(strata.is_covered) and not bool_and(strata.is_covered)
    )
group by all
having sum(weeks) > 0 and (sum(observed_deaths) != 0 or abs(sum(others)) > 0.01)
