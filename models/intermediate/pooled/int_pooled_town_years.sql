{{ config(materialized='view') }}

with coverage as (
    select * from {{ ref('int_coverage') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

unit_years as (
    select
        unit_code,
        list(distinct year) as years
    from ({{ part_of(ref('fit_pooled'), 'people') }})
    group by unit_code
),

listed as (
    select
        towns.municipality_code,
        towns.population,
        provinces.region_code,
        {{ name_key('towns.municipality_name') }} as name_key
    from {{ ref('municipalities') }} as towns
    inner join {{ ref('provinces') }} as provinces
        on left(towns.municipality_code, 3) = provinces.province_code
),

-- A recoded town keeps its name and its region.
by_name as (
    select
        region_code,
        name_key,
        min(population) as population
    from listed
    where municipality_code not in (select coverage.municipality_code from coverage)
    group by all
    having count(*) = 1
)

select
    coverage.municipality_code,
    units.unit_code,
    unit_years.years,
    usual.deaths_a_year::double as deaths_a_year,
    coalesce(listed.population, by_name.population)::double as population
from coverage
inner join units on coverage.province_code = units.province_code
inner join unit_years on units.unit_code = unit_years.unit_code
inner join {{ ref('int_usual_deaths') }} as usual
    on coverage.municipality_code = usual.municipality_code
left join listed on coverage.municipality_code = listed.municipality_code
left join by_name
    on
        coverage.region_code = by_name.region_code
        and {{ name_key('coverage.municipality_name') }} = by_name.name_key
