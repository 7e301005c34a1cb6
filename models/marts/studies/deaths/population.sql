with population as (
    select * from {{ ref('projected_population') }}
),

units as (
    select * from {{ ref('int_population_units') }}
)

select
    population.province_code,
    population.year,
    population.sex,
    population.age_from,
    units.fits_deaths,
    sum({{ exact('population.population') }})::double as population,
    bool_or(population.is_projected) as is_projected,
    units.unit_code != units.province_code or coalesce(sources.source = 'region', false)
        as is_estimated
from population
inner join units on population.province_code = units.province_code
left join {{ ref('int_population_sources') }} as sources
    on population.province_code = sources.province_code and population.year = sources.year
group by all
