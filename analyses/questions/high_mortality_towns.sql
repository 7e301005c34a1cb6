-- The towns of an area whose mortality is surely above Italy's. Variables: area, sex, first_year.
-- If empty: no town there is surely high, or the towns' population is missing (`mortality fetch --municipal`).
-- Note: a ratio says nothing on causes. A care home, for one, raises its town's.
with windows as (
    select distinct
        first_year,
        last_year
    from {{ ref('atlas') }}
),

-- By default the last five years.
chosen as (
    select * from windows
    where
        getvariable('first_year') is null
        or first_year::varchar = one_of(
            getvariable('first_year')::varchar,
            (select list(distinct every.first_year::varchar) from windows as every), 'first_year'
        )
    order by last_year desc, first_year asc
    limit 1
)

select
    atlas.area_code,
    atlas.area_name,
    provinces.area_name as province_name,
    atlas.sex,
    atlas.first_year,
    atlas.last_year,
    atlas.deaths,
    atlas.mortality_ratio,
    atlas.smoothed_ratio,
    atlas.smoothed_ratio_lower,
    atlas.smoothed_ratio_upper,
    atlas.probability_above_italy,
    atlas.probability_above_region,
    atlas.life_expectancy,
    atlas.is_projected,
    atlas.is_provisional
from {{ ref('atlas') }} as atlas
semi join chosen on atlas.first_year = chosen.first_year and atlas.last_year = chosen.last_year
semi join towns_of(getvariable('area')) as towns on atlas.area_code = towns.municipality_code
inner join {{ ref('areas') }} as provinces on atlas.parent_code = provinces.area_code
where
    atlas.area_level = 'municipality'
    and atlas.sex = one_of(coalesce(getvariable('sex'), 'all'), ['all', 'female', 'male'], 'sex')
    and atlas.probability_above_italy >= 0.975
order by atlas.smoothed_ratio desc, atlas.area_code asc
