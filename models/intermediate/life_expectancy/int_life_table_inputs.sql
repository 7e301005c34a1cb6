-- Deaths and exposure of each table, summed over its towns. A table for which some of them lack
-- population is left out.
with candidates as (
    select * from {{ ref('int_life_table_candidates') }}
),

exposure as (
    select * from {{ ref('exposure_by_season') }}
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
)

select
    candidates.area_code,
    candidates.year,
    candidates.season,
    candidates.scenario,
    candidates.lacking,
    candidates.is_published,
    candidates.cutoff_date,
    candidates.municipalities,
    exposure.sex,
    exposure.age_from,
    sum({{ exact('exposure.population') }})::double as population,
    sum({{ exact('exposure.deaths') }})::double as deaths,
    sum({{ exact('exposure.person_years') }})::double as person_years,
    sum({{ exact('exposure.completed_deaths') }}) as completed_deaths,
    if(
        min(exposure.exposure_method) = max(exposure.exposure_method),
        min(exposure.exposure_method), 'mixed'
    ) as exposure_method,
    coalesce(
        min(exposure.null_reason),
        case
            when bool_or(candidates.lacks_town_population)
                then 'some towns did not report, and the population of the others is not known'
        end
    ) as null_reason
from candidates
inner join area_provinces on candidates.area_code = area_provinces.area_code
inner join exposure
    on
        area_provinces.province_code = exposure.province_code
        and candidates.year = exposure.year
        and candidates.season = exposure.season
        and candidates.scenario = exposure.scenario
where not list_contains(candidates.lacking, exposure.group_number)
group by all
having sum(exposure.municipalities) = candidates.municipalities
