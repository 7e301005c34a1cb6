with areas as (
    select * from {{ ref('int_areas') }}
),

provinces as (
    select * from {{ ref('provinces') }}
),

region_groups as (
    select * from {{ ref('region_groups') }}
),

capitals as (
    select * from {{ ref('capitals') }}
)

select
    areas.area_code,
    areas.area_level,
    areas.area_name,
    areas.parent_code,
    provinces.abbreviation,
    region_groups.region_group,
    areas.area_code in (select capitals.municipality_code from capitals) as is_capital,
    areas.is_extract,
    areas.area_code in (
        select own.area_name from {{ ref('load_own_areas') }} as own
        where own.is_health_authority
    ) as is_health_authority
from areas
left join provinces on areas.area_code = provinces.province_code
left join region_groups on areas.area_code = region_groups.region_code
