{{ config(materialized='ephemeral') }}

with deaths as (
    select * from {{ ref('stg_istat__deaths') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
)

select
    coverage.municipality_code,
    coverage.province_code,
    coverage.group_number,
    deaths.death_date,
    deaths.sex,
    deaths.age_from,
    deaths.deaths
from deaths
inner join coverage on deaths.municipality_number = coverage.municipality_number
