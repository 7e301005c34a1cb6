-- Municipal population, regrouped onto the deaths file's provinces and reporting groups.
with population as (
    select * from {{ ref('stg_istat__population') }}
    where is_municipal
),

town_links as (
    select * from {{ ref('int_population_links') }}
    where is_accounted_for
)

select
    town_links.province_code,
    town_links.group_number,
    population.year,
    population.sex,
    population.age_from,
    sum(population.population)::integer as population,
    sum(population.population_in_last_age)::integer as population_in_last_age
from population
inner join town_links
    on population.year = town_links.year and population.area_code = town_links.area_code
group by all
