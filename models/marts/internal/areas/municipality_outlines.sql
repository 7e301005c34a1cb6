-- Outlines and deaths can come from different years' lists. A recoded town keeps its name and region.
with outlines as (
    select * from {{ ref('load_outlines') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

provinces as (
    select * from {{ ref('provinces') }}
),

by_name as (
    select
        provinces.region_code,
        {{ name_key('outlines.municipality_name') }} as name_key,
        min(outlines.geometry) as geometry
    from outlines
    inner join provinces on left(outlines.municipality_code, 3) = provinces.province_code
    anti join coverage on outlines.municipality_code = coverage.municipality_code
    group by all
    having count(*) = 1
)

select
    coverage.municipality_code,
    coalesce(outlines.geometry, by_name.geometry) as geometry
from coverage
left join outlines on coverage.municipality_code = outlines.municipality_code
left join by_name
    on
        coverage.region_code = by_name.region_code
        and {{ name_key('coverage.municipality_name') }} = by_name.name_key
where coalesce(outlines.geometry, by_name.geometry) is not null
