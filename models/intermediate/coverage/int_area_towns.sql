with coverage as (
    select * from {{ ref('int_coverage') }}
),

own as (
    select * from {{ ref('int_custom_area_towns') }}
)

select
    unnest([municipality_code, province_code, region_code, 'IT']) as area_code,
    unnest(['municipality', 'province', 'region', 'country']) as area_level,
    municipality_code,
    region_code,
    group_number
from coverage
union all
select
    own.area_name as area_code,
    'custom' as area_level,
    coverage.municipality_code,
    coverage.region_code,
    coverage.group_number
from own
inner join coverage on own.municipality_code = coverage.municipality_code
