{{ config(materialized='table_in_place') }}

with series as (
    select
        area_code,
        sex,
        age_group,
        max(observed_deaths) as most_deaths
    from {{ ref('int_predictions') }}
    group by all
),

areas as (
    select * from {{ ref('int_areas') }}
),

known_groups as (
    select * from {{ ref('int_known_groups') }}
)

select
    -- Neighbours of like size compress well: this order saves a seventh of the estimates' space.
    (row_number() over (
        order by
            areas.area_level = 'municipality', series.most_deaths,
            series.area_code, series.sex, series.age_group
    ))::integer as series_number,
    series.area_code,
    areas.area_level,
    areas.area_name,
    series.sex,
    series.age_group,
    known_groups.age_from,
    known_groups.age_to
from series
inner join areas on series.area_code = areas.area_code
inner join known_groups
    on series.sex = known_groups.sex and series.age_group = known_groups.age_group
