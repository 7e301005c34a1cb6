{{ config(materialized='ephemeral') }}

with area_towns as (
    select * from {{ ref('int_area_towns') }}
),

curve as (
    select * from {{ ref('late_registration_by_day') }}
)

select
    area_towns.area_code,
    count(distinct area_towns.region_code) as regions,
    (select coalesce(max(curve.relative_sd), 0) from curve) as national_sd
from area_towns
group by area_towns.area_code
