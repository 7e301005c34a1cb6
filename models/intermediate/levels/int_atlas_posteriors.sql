-- What is known of each area's true ratio, as a mean and a variance. A town's is smoothed, an area of
-- the user's own sums its towns', and any other has only its own count.
with rates as (
    select * from {{ ref('int_atlas_rates') }}
    where reference_deaths > 0
),

area_towns as (
    select * from {{ ref('int_area_towns') }}
),

towns as (
    select
        rates.*,
        smoothed.mean,
        smoothed.variance
    from rates
    inner join {{ ref('smoothed_towns') }} as smoothed
        on rates.table_number = smoothed.table_number and rates.sex = smoothed.sex
),

summed as (
    select
        own.table_number,
        own.sex,
        sum({{ exact('towns.reference_deaths * towns.mean') }})
        / sum({{ exact('towns.reference_deaths') }}) as mean,
        sum({{ exact('towns.reference_deaths ** 2 * towns.variance') }})
        / sum({{ exact('towns.reference_deaths') }}) ** 2 as variance
    from rates as own
    inner join area_towns on own.area_code = area_towns.area_code
    inner join towns
        on
            area_towns.municipality_code = towns.area_code
            and own.sex = towns.sex
            and own.first_year = towns.first_year
            and own.last_year = towns.last_year
    where own.area_level = 'custom'
    group by own.table_number, own.sex, own.municipalities
    having count(*) = own.municipalities
),

regions as (
    select
        area_code,
        min(region_code) as region_code
    from area_towns
    where area_level not in ('region', 'country')
    group by area_code
    having min(region_code) = max(region_code)
)

select
    rates.table_number,
    rates.sex,
    coalesce(towns.mean, summed.mean) is not null as is_smoothed,
    coalesce(towns.mean, summed.mean, (rates.deaths + 0.5) / rates.reference_deaths) as mean,
    coalesce(towns.variance, summed.variance, (rates.deaths + 0.5) / rates.reference_deaths ** 2)
        as variance,
    if(rates.area_level = 'country', null, 1.0)::double as italy,
    region.deaths / region.reference_deaths as region
from rates
left join towns on rates.table_number = towns.table_number and rates.sex = towns.sex
left join summed on rates.table_number = summed.table_number and rates.sex = summed.sex
left join regions on rates.area_code = regions.area_code
left join rates as region
    on
        regions.region_code = region.area_code
        and rates.sex = region.sex
        and rates.first_year = region.first_year
        and rates.last_year = region.last_year
