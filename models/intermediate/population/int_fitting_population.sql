{{ config(materialized='view') }}

-- The population that belongs to each reporting group's deaths.
with population as (
    select * from {{ ref('projected_population') }}
),

units as (
    select * from {{ ref('int_population_units') }}
)

select population.*
from population
inner join units on population.province_code = units.province_code
where units.fits_deaths
