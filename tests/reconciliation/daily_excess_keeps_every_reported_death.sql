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
    from {{ ref('deaths_daily') }} as deaths
    inner join {{ ref('coverage') }} as coverage
        on deaths.municipality_code = coverage.municipality_code
    where deaths.death_date <= coverage.reported_through
    group by all
)

select daily.year
from daily
left join reported on daily.year = reported.year
where daily.deaths != coalesce(reported.deaths, 0)
