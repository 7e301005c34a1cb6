with days as (
    select
        regions.area_name as region_name,
        provinces.area_name as province_name,
        days.*,
        calendar.is_provisional,
        'pooled' as method
    from {{ ref('int_daily_mortality') }} as days
    inner join {{ ref('int_official_areas') }} as provinces
        on days.province_code = provinces.area_code
    inner join {{ ref('int_official_areas') }} as regions
        on provinces.parent_code = regions.area_code
    inner join {{ ref('calendar') }} as calendar on days.death_date = calendar.calendar_date
)

select
    *,
    {{ columns_of(derived_columns('daily_mortality')) }}
from days
order by province_code, death_date
