with towns as (
    select * from {{ ref('stg_istat__municipalities') }}
)

select
    'IT' as area_code,
    'country' as area_level,
    'Italy' as area_name,
    null::varchar as parent_code
union all
select
    region_code as area_code,
    'region' as area_level,
    coalesce(min(region_name), region_code) as area_name,
    'IT' as parent_code
from towns
group by region_code
union all
select
    province_code as area_code,
    'province' as area_level,
    coalesce(min(province_name), province_code) as area_name,
    min(region_code) as parent_code
from towns
group by province_code
union all
select
    municipality_code as area_code,
    'municipality' as area_level,
    municipality_name as area_name,
    province_code as parent_code
from towns
