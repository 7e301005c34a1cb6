{{ config(materialized='ephemeral') }}

-- What a message calls each area.
with areas as (
    select * from {{ ref('int_official_areas') }}
),

english as (
    select * from {{ ref('english_names') }}
)

select
    areas.area_code,
    coalesce(if(areas.area_level = 'region', english.english_name, null), areas.area_name)
        as label
from areas
left join english on areas.area_code = english.area_code
