{{ config(materialized='view') }}

with people as (
    select
        area_code,
        sum(population) as population
    from {{ ref('stg_istat__population') }}
    where is_municipal
    group by area_code, year
    qualify year = max(year) over (partition by area_code)
)

select
    towns.municipality_code,
    towns.municipality_name,
    people.population::double as population
from {{ ref('stg_istat__municipalities') }} as towns
left join people on towns.municipality_code = people.area_code
