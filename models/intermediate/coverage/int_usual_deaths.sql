-- The size of each town in deaths a year, for shares where its population is not known.
with deaths as (
    select * from {{ ref('stg_istat__deaths') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

-- The reference years, or all of the data if it has none of them.
usual_days as (
    select calendar_date
    from calendar
    where is_covered
    qualify is_reference_year or not bool_or(is_reference_year) over ()
),

day_count as (
    select count(*) as days from usual_days
),

totals as (
    select
        deaths.municipality_number,
        sum(deaths.deaths) as deaths
    from deaths
    inner join usual_days on deaths.death_date = usual_days.calendar_date
    group by all
)

select
    coverage.municipality_code,
    {{ exact('coalesce(totals.deaths, 0) * 365.25 / nullif(day_count.days, 0)') }} as deaths_a_year
from coverage
cross join day_count
left join totals on coverage.municipality_number = totals.municipality_number
