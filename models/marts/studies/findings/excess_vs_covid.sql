with estimates as (
    select * from {{ ref('excess_estimates_weekly') }}
    where sex = 'all' and age_group = 'all' and area_level in ('region', 'country')
),

everybody as (
    select * from {{ ref('int_known_groups') }}
    where sex = 'all' and age_group = 'all' and is_whole
),

registered as (
    select * from {{ ref('registered_covid_weekly') }}
),

-- Registered deaths are a whole region's. The excess is that of the towns in the deaths file.
regions as (
    select * from {{ ref('int_whole_regions') }}
),

totals as (
    select
        registered.year,
        registered.week,
        coalesce(registered.region_code, 'IT') as area_code,
        bool_and(regions.is_whole) as is_whole,
        sum(regions.municipalities) as municipalities,
        sum(registered.registered_deaths)::integer as registered_deaths
    from registered
    inner join regions on registered.region_code = regions.region_code
    group by registered.year, registered.week, rollup (registered.region_code)
    having
        count(registered.registered_deaths)
        = if(registered.region_code is null, (select count(*) from regions as expected), 1)
),

result as (
    select
        estimates.method,
        estimates.area_code,
        estimates.year,
        estimates.week,
        estimates.week_start,
        estimates.excess_deaths,
        estimates.excess_lower,
        estimates.excess_upper,
        totals.registered_deaths,
        round(estimates.excess_deaths - totals.registered_deaths, 4) as unregistered_excess,
        totals.is_whole and totals.municipalities = estimates.municipalities as covers_same_towns
    from estimates
    semi join everybody on estimates.sex = everybody.sex
    inner join totals
        on
            estimates.area_code = totals.area_code
            and estimates.year = totals.year
            and estimates.week = totals.week
)

{{ with_area_names('result') }}
