{{ config(materialized='view') }}

-- The user's areas are checked against these. int_areas cannot serve, since it includes them.
with towns as (
    select * from {{ ref('stg_istat__municipalities') }}
),

english as (
    select * from {{ ref('english_names') }}
),

areas as (
    select distinct
        unnest([municipality_code, province_code, region_code, 'IT']) as area_code,
        unnest(['town', 'province', 'region', 'country']) as area_level,
        unnest([municipality_name, province_name, region_name, 'Italia']) as area_name
    from towns
)

select
    area_code,
    area_level,
    coalesce(area_name, area_code) as area_name
from areas
union
select
    areas.area_code,
    areas.area_level,
    english.english_name as area_name
from areas
inner join english on areas.area_code = english.area_code
