-- The areas that have a true denominator, and up to which day.
with area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

-- Once some of a unit's towns stop reporting, a population shared out by deaths is a guess.
unit_limits as (
    select
        units.unit_code,
        min(reporting_groups.reported_through) as rates_through
    from units
    inner join reporting_groups on units.province_code = reporting_groups.province_code
    where units.is_shared_by_deaths
    group by all
    having count(distinct reporting_groups.reported_through) > 1
)

select
    area_provinces.area_code,
    coalesce(min(unit_limits.rates_through), date '9999-12-31') as rates_through
from area_provinces
inner join units on area_provinces.province_code = units.province_code
left join unit_limits on units.unit_code = unit_limits.unit_code
where area_provinces.area_code != units.province_code or units.unit_code = units.province_code
group by all
having bool_and(units.fits_deaths)
