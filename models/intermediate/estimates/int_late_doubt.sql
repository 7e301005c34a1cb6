{{ config(materialized='view_in_place') }}

with area_towns as (
    select * from {{ ref('int_area_towns') }}
),

curve as (
    select * from {{ ref('int_late_curve') }}
)

select
    area_towns.area_code,
    count(distinct area_towns.region_code) as regions,
    (select coalesce(max(curve.relative_sd), 0) from curve) as national_sd
from area_towns
group by area_towns.area_code
