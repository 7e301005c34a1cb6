-- Towns are left out of the atlas until some file gives their population.
with area_towns as (
    select * from {{ ref('int_area_towns') }}
    where area_level != 'municipality' or exists (select 1 from {{ ref('int_town_matches') }})
)

{{ places_of('area_towns', 'area_code', ref('level_years')) }}
