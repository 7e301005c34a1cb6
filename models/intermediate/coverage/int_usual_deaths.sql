-- The size of each town in deaths a year, for shares where its population is not known.
with deaths as (
    select * from {{ ref('stg_istat__deaths') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

calendar as (
    select * from {{ ref('calendar') }}
    where is_covered
),

known_days as (
    select
        town_groups.group_number,
        count(*) as days,
        count(*) filter (where calendar.is_reference_year) as reference_days
    from (select distinct coverage.group_number from coverage) as town_groups
    cross join calendar
    anti join {{ ref('int_gap_days') }} as gap_days
        on
            town_groups.group_number = gap_days.group_number
            and calendar.calendar_date = gap_days.calendar_date
    group by all
),

totals as (
    select
        deaths.municipality_number,
        sum(deaths.deaths) as deaths,
        sum(deaths.deaths * calendar.is_reference_year::integer) as reference_deaths
    from deaths
    inner join calendar on deaths.death_date = calendar.calendar_date
    group by all
),

-- The reference years, or all of the data if the town has little of them.
daily as (
    select
        coverage.municipality_code,
        if(
            known_days.reference_days >= least(known_days.days, 100),
            totals.reference_deaths / known_days.reference_days,
            totals.deaths / known_days.days
        ) as deaths
    from coverage
    left join known_days on coverage.group_number = known_days.group_number
    left join totals on coverage.municipality_number = totals.municipality_number
)

select
    municipality_code,
    {{ exact('coalesce(deaths, 0) * 365.25') }} as deaths_a_year
from daily
