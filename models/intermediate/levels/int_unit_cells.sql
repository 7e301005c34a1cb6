{{ config(materialized='ephemeral') }}

select * from {{ ref('int_life_table_inputs') }}
where
    is_published and season = 'full_year' and scenario = 'observed'
    and area_code in (select units.unit_code from {{ ref('int_population_units') }} as units)
