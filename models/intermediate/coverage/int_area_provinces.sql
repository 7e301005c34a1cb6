-- Each province under itself, its region and Italy.
with areas as (
    select * from {{ ref('int_official_areas') }}
)

select
    area_code as province_code,
    unnest([area_code, parent_code, 'IT']) as area_code
from areas
where area_level = 'province'
