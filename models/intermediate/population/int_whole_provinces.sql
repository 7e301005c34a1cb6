-- Whether the deaths file holds all of a province or only an extract. Dividing an extract's
-- deaths by the whole province's population would give rates that look right and are not.
{% set most_people_missing = 0.01 %}
{% set lowest_crude_rate = 0.004 %}  -- Italy's provinces run from 0.008 to 0.017

with coverage as (
    select * from {{ ref('int_coverage') }}
),

usual_deaths as (
    select * from {{ ref('int_usual_deaths') }}
),

provinces as (
    select * from {{ ref('provinces') }}
),

population as (
    select * from {{ ref('stg_istat__population') }}
    where not is_municipal
),

towns as (
    select
        coverage.municipality_code,
        coverage.province_code,
        coverage.region_code,
        usual_deaths.deaths_a_year,
        {{ name_key('coverage.municipality_name') }} as name_key
    from coverage
    inner join usual_deaths on coverage.municipality_code = usual_deaths.municipality_code
),

listed as (
    select
        provinces.province_code,
        provinces.region_code,
        municipalities.municipality_code,
        municipalities.population,
        {{ name_key('municipalities.municipality_name') }} as name_key
    from {{ ref('municipalities') }} as municipalities
    inner join provinces on left(municipalities.municipality_code, 3) = provinces.province_code
),

found as (
    select
        listed.province_code,
        listed.region_code,
        listed.population,
        listed.municipality_code in (select towns.municipality_code from towns)
        or listed.region_code || listed.name_key
        in (select towns.region_code || towns.name_key from towns) as is_found
    from listed
),

-- By province, and by region for provinces that have been redrawn since the list was made.
missing as (
    select
        coalesce(province_code, region_code) as area_code,
        sum(if(is_found, 0, population)) / sum(population) as missing_share
    from found
    group by grouping sets ((province_code), (region_code))
),

-- Towns that the list lacks have taken the place of others in a merger.
unlisted as (
    select
        towns.province_code,
        towns.region_code,
        sum(towns.deaths_a_year) as deaths_a_year,
        sum(if(
            towns.region_code || towns.name_key
            in (select listed.region_code || listed.name_key from listed),
            0, towns.deaths_a_year
        )) / nullif(sum(towns.deaths_a_year), 0) as unlisted_share
    from towns
    group by towns.province_code, towns.region_code
),

people as (
    select
        coalesce(population.area_code, provinces.region_code) as area_code,
        sum(population.population) / count(distinct population.year) as population
    from population
    left join provinces on population.area_code = provinces.province_code
    group by grouping sets ((population.area_code), (provinces.region_code))
)

select
    unlisted.province_code,
    unlisted.region_code,
    coalesce(
        case
            when unlisted.unlisted_share < 0.5
                then
                    coalesce(by_province.missing_share, by_region.missing_share)
                    - unlisted.unlisted_share <= {{ most_people_missing }}
        end,
        -- The list does not know these towns, so only the death rate can tell.
        unlisted.deaths_a_year / own.population >= {{ lowest_crude_rate }},
        sum(unlisted.deaths_a_year) over (partition by unlisted.region_code)
        / regional.population >= {{ lowest_crude_rate }},
        false
    ) as is_whole
from unlisted
left join missing as by_province on unlisted.province_code = by_province.area_code
left join missing as by_region on unlisted.region_code = by_region.area_code
left join people as own on unlisted.province_code = own.area_code
left join people as regional on unlisted.region_code = regional.area_code
