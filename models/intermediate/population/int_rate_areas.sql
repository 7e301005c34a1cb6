-- The areas that have a true denominator.
with area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

units as (
    select * from {{ ref('int_population_units') }}
)

select area_provinces.area_code
from area_provinces
inner join units on area_provinces.province_code = units.province_code
where area_provinces.area_code != units.province_code or units.unit_code = units.province_code
group by all
having bool_and(units.fits_deaths)
