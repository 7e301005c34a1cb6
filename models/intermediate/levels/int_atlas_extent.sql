with place_years as (
    select
        places.area_code,
        windows.first_year as window_start,
        windows.last_year as window_end,
        level_years.*
    from {{ ref('int_atlas_places') }} as places
    inner join {{ ref('level_years') }} as level_years
        on places.place_code = level_years.place_code
    inner join {{ ref('int_atlas_windows') }} as windows
        on level_years.year between windows.first_year and windows.last_year
),

extent as (
    {{ level_extent('place_years', 'area_code, window_start, window_end') }}
)

select
    * exclude (window_start, window_end),
    (row_number() over (order by area_code, first_year, last_year) - 1)::integer as table_number
from extent
