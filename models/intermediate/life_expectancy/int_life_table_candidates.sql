-- Each life table that is published, and each that it is compared with. A comparison must rest on
-- the same towns, so a year can be here twice: `towns_through` says which towns are in it.
with exposure as (
    select * from {{ ref('exposure_by_season') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

rate_areas as (
    select * from {{ ref('int_rate_areas') }}
),

reference_days as (
    select * from {{ ref('int_calendar') }}
    where is_reference_year and is_covered
),

kinds as (
    select distinct
        year,
        season,
        scenario,
        cutoff_date,
        greatest(
            needs_reports_through, (select max(reference_days.calendar_date) from reference_days)
        ) as needs_reports_through
    from exposure
),

published as (
    select
        rate_areas.area_code,
        kinds.year,
        kinds.season,
        kinds.scenario,
        kinds.cutoff_date,
        kinds.needs_reports_through > rate_areas.rates_through as lacks_town_population,
        min(reporting_groups.reported_through) as towns_through,
        sum(reporting_groups.municipalities)::integer as municipalities
    from kinds
    cross join rate_areas
    inner join area_provinces on rate_areas.area_code = area_provinces.area_code
    inner join reporting_groups
        on
            area_provinces.province_code = reporting_groups.province_code
            and kinds.needs_reports_through <= reporting_groups.reported_through
    group by all
),

compared as (
    select distinct
        published.area_code,
        kinds.year,
        kinds.season,
        kinds.scenario,
        published.towns_through,
        published.municipalities
    from published
    inner join kinds on published.season = kinds.season and kinds.scenario = 'observed'
    where
        kinds.year = published.year - 1
        or kinds.year in (select reference_days.year from reference_days)
)

select
    *,
    true as is_published
from published

union all by name

select
    compared.*,
    false as is_published
from compared
anti join published
    on
        compared.area_code = published.area_code
        and compared.year = published.year
        and compared.season = published.season
        and compared.scenario = published.scenario
        and compared.towns_through = published.towns_through
