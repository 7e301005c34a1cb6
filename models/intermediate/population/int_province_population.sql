-- The population that belongs to each province's deaths.
with population as (
    select * from {{ ref('int_population') }}
),

units as (
    select * from {{ ref('int_population_units') }}
)

select
    population.province_code,
    population.year,
    population.sex,
    population.age_from,
    sum({{ exact('population.population') }})::double as population
from population
inner join units on population.province_code = units.province_code
where units.fits_deaths
group by all
