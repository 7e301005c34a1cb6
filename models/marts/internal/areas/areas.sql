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
),

-- A town may have changed region since the Ministry's list was made.
authorities as (
    select
        own.area_name,
        coverage.region_code
    from {{ ref('load_own_areas') }} as own
    inner join {{ ref('int_coverage') }} as coverage
        on own.municipality_code = coverage.municipality_code
    where own.is_health_authority
    group by own.area_name, coverage.region_code
    qualify
        row_number() over (
            partition by own.area_name order by count(*) desc, coverage.region_code asc
        ) = 1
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
    authorities.area_name is not null as is_health_authority,
    authorities.region_code as authority_region_code
from areas
left join authorities on areas.area_code = authorities.area_name
left join provinces on areas.area_code = provinces.province_code
left join region_groups on areas.area_code = region_groups.region_code
