{{ config(materialized='view') }}

with coverage as (
    select * from {{ ref('int_coverage') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

fitted as (
    select * from {{ ref('baseline_pooled') }}
),

unit_years as (
    select distinct
        unit_code,
        year
    from fitted
    where row_kind = 'people'
),

years as (
    select distinct
        year,
        towns_through
    from fitted
    where row_kind = 'days'
)

select
    coverage.municipality_code,
    units.unit_code,
    list(years.year) as years
from coverage
inner join units on coverage.province_code = units.province_code
inner join unit_years on units.unit_code = unit_years.unit_code
inner join years on unit_years.year = years.year
where coverage.reported_through >= years.towns_through
group by all
