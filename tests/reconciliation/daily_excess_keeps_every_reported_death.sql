with daily as (
    select
        year(death_date) as year,
        sum(observed_deaths) as deaths
    from {{ ref('excess_deaths_daily') }}
    group by all
),

reported as (
    select
        year(deaths.death_date) as year,
        sum(deaths.deaths) as deaths
    from {{ ref('int_deaths') }} as deaths
    inner join {{ ref('coverage') }} as coverage
        on deaths.municipality_code = coverage.municipality_code
    where
        coverage.has_reference_years
        and year(deaths.death_date) in (
            select years.year from {{ ref('int_reference_years') }} as years
        )
    group by all
)

select coalesce(daily.year, reported.year) as year
from daily
full join reported on daily.year = reported.year
where coalesce(daily.deaths, 0) != coalesce(reported.deaths, 0)
