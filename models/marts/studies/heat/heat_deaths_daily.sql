with days as (
    select * from {{ ref('heat_by_day') }}
),

temperatures as (
    select * from {{ ref('int_temperatures') }}
),

areas as (
    select * from {{ ref('int_areas') }}
)

select
    days.province_code,
    areas.area_name as province_name,
    days.calendar_date as death_date,
    round(temperatures.temperature, 2) as temperature,
    days.observed_deaths::integer as observed_deaths,
    round(days.heat_deaths, 6) as heat_deaths,
    round(days.cold_deaths, 6) as cold_deaths,
    days.days_hotter_than_fit::integer as days_hotter_than_fit,
    days.calendar_date >= heat_end.first_provisional_date as is_provisional,
    gaps.province_code is null as has_all_municipalities
from days
cross join {{ ref('int_heat_end') }} as heat_end
inner join areas on days.province_code = areas.area_code
inner join temperatures
    on days.province_code = temperatures.province_code and days.calendar_date = temperatures.date
left join {{ ref('int_province_gaps') }} as gaps
    on days.province_code = gaps.province_code and days.calendar_date = gaps.calendar_date
where exists (
    select 1 from {{ ref('int_heat_series') }} as series
    where series.sex = 'all'
)
