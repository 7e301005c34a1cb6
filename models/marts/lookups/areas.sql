with areas as (
    select * from {{ ref('int_areas') }}
),

provinces as (
    select * from {{ ref('provinces') }}
)

select
    areas.area_code,
    areas.area_level,
    areas.area_name,
    areas.parent_code,
    provinces.abbreviation
from areas
left join provinces on areas.area_code = provinces.province_code
