-- Each life table that is published, and each that it is compared with. A comparison must rest on
-- the same towns, so a year can be here twice: `lacking` lists the reporting groups left out.
with exposure as (
    select * from {{ ref('exposure_by_season') }}
),

reporting_groups as (
    select
        reporting_groups.*,
        units.unit_code,
        units.is_shared_by_deaths
    from {{ ref('int_reporting_groups') }} as reporting_groups
    inner join {{ ref('int_population_units') }} as units
        on reporting_groups.province_code = units.province_code
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

rate_areas as (
    select * from {{ ref('int_rate_areas') }}
),

reference_days as (
    select * from {{ ref('calendar') }}
    where is_reference_year and is_covered
),

kinds as (
    select distinct
        year,
        season,
        scenario,
        cutoff_date,
        needs_reports_through
    from exposure
),

-- Exposure is followed from 1 January, so a town must have reported every day since.
members as (
    select
        kinds.*,
        reporting_groups.*,
        exists(
            select 1 from {{ ref('int_gaps') }} as gaps
            where
                gaps.group_number = reporting_groups.group_number
                and gaps.start_date <= kinds.needs_reports_through
                and year(gaps.end_date) >= kinds.year
        ) as is_lacking
    from kinds
    cross join reporting_groups
),

-- Once a unit lacks some towns, a population shared out by deaths is a guess.
marked as (
    select
        *,
        is_shared_by_deaths and not is_lacking
        and bool_or(is_lacking) over (partition by year, season, scenario, unit_code) as is_guess
    from members
),

published as (
    select
        rate_areas.area_code,
        marked.year,
        marked.season,
        marked.scenario,
        marked.cutoff_date,
        bool_or(marked.is_guess) as lacks_town_population,
        coalesce(
            list(marked.group_number order by marked.group_number) filter (where marked.is_lacking),
            []
        ) as lacking,
        sum(if(marked.is_lacking, 0, marked.municipalities))::integer as municipalities
    from rate_areas
    inner join area_provinces on rate_areas.area_code = area_provinces.area_code
    inner join marked on area_provinces.province_code = marked.province_code
    group by all
    having not bool_and(marked.is_lacking)
),

compared as (
    select distinct
        published.area_code,
        kinds.year,
        kinds.season,
        kinds.scenario,
        published.lacking,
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
        and compared.lacking = published.lacking
