with coverage as (
    select * from {{ ref('int_coverage') }}
),

own as (
    select * from {{ ref('load_own_areas') }}
)

select
    unnest([municipality_code, province_code, region_code, 'IT']) as area_code,
    unnest(['municipality', 'province', 'region', 'country']) as area_level,
    municipality_code,
    region_code,
    group_number,
    true as is_stored
from coverage
union all
select
    own.area_name as area_code,
    'custom' as area_level,
    coverage.municipality_code,
    coverage.region_code,
    coverage.group_number,
    -- Past so many, their estimates are worked out when they are read (macros/pooled/own_areas.sql).
    count(distinct own.area_name) over () <= {{ var('most_stored_areas') }} as is_stored
from own
inner join coverage on own.municipality_code = coverage.municipality_code
