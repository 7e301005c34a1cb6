select * from {{ ref('int_official_areas') }}
union all
select distinct
    area_name as area_code,
    'custom' as area_level,
    area_name,
    null as parent_code,
    false as is_extract
from {{ ref('load_own_areas') }}
