with sizes as (
    select
        area_towns.area_code,
        sum(usual.deaths_a_year) as deaths_a_year
    from {{ ref('int_area_towns') }} as area_towns
    inner join {{ ref('int_usual_deaths') }} as usual
        on area_towns.municipality_code = usual.municipality_code
    group by all
)

select
    -- Neighbours of like size compress well.
    (row_number() over (
        order by
            areas.area_level = 'municipality', known.age_group, sizes.deaths_a_year,
            areas.area_code,
            known.sex
    ))::integer as series_number,
    areas.area_code,
    areas.area_level,
    areas.area_name,
    known.sex,
    known.age_group,
    known.age_from,
    known.age_to,
    areas.area_level in ('country', 'region', 'province')
    and known.age_group in (select seeded.age_group from {{ ref('age_groups') }} as seeded)
        as is_historical,
    areas.area_code in (select rates.area_code from {{ ref('int_rate_areas') }} as rates)
        as has_rates
from {{ ref('int_areas') }} as areas
inner join sizes on areas.area_code = sizes.area_code
inner join {{ ref('int_known_groups') }} as known
    on areas.area_level != 'municipality' or known.age_group = 'all'
