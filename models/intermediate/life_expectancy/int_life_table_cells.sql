{{ config(materialized='view') }}

with inputs as (
    select * from {{ ref('int_life_table_inputs') }}
),

life_tables as (
    select * from {{ ref('int_life_tables') }}
)

select
    life_tables.table_number,
    inputs.sex,
    inputs.age_from,
    inputs.population,
    inputs.deaths,
    inputs.person_years
from inputs
inner join life_tables
    on
        inputs.area_code = life_tables.area_code
        and inputs.lacking = life_tables.lacking
        and inputs.year = life_tables.year
        and inputs.season = life_tables.season
        and inputs.scenario = life_tables.scenario
where life_tables.null_reason is null
