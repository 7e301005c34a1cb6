{{ config(materialized='view') }}

-- People whose deaths are unknown are left out, so that nobody expects deaths of them.
with population as (
    select * from {{ ref('int_fitting_population') }}
),

strata as (
    select * from {{ ref('int_strata') }}
)

select population.* replace (if(strata.sex is null, 0, population.population) as population)
from population
left join strata on population.sex = strata.sex and population.age_from = strata.age_from
