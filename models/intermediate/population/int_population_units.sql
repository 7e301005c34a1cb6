-- A unit is the smallest area whose population is known: the province, or a redrawn region.
with reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

-- Years before the deaths file do not matter, but for the five that a projection starts from.
sources as (
    select * from {{ ref('int_population_sources') }}
    qualify year >= least(
        (select min(calendar.year) from {{ ref('calendar') }} as calendar),
        max(year) over (partition by province_code) - 4
    )
),

by_province as (
    select
        reporting_groups.province_code,
        reporting_groups.region_code,
        count(distinct reporting_groups.group_number) > 1 as is_split,
        count(sources.year) > 0 as has_population,
        coalesce(bool_and(sources.fits_deaths), false) as fits_deaths,
        coalesce(bool_or(sources.source = 'region'), false) as is_redrawn,
        coalesce(bool_or(sources.source = 'province'), false) as lacks_towns
    from reporting_groups
    left join sources on reporting_groups.province_code = sources.province_code
    group by all
)

select
    province_code,
    region_code,
    has_population,
    fits_deaths,
    if(is_redrawn, region_code, province_code) as unit_code,
    -- One year that must be shared out makes all years so, or growth would mix two rules.
    is_redrawn or (is_split and lacks_towns) as is_shared_by_deaths
from by_province
