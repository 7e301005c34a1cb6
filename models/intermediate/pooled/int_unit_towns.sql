{{ config(materialized='view') }}

with coverage as (
    select * from {{ ref('int_coverage') }}
),

units as (
    select * from {{ ref('int_population_units') }}
)

select
    coverage.municipality_code,
    units.unit_code,
    coverage.reported_through
from coverage
inner join units on coverage.province_code = units.province_code
