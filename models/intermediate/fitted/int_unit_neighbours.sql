-- A redrawn region takes over the borders of its provinces.
with neighbours as (
    select * from {{ ref('province_neighbours') }}
),

provinces as (
    select * from {{ ref('provinces') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

members as (
    select distinct
        provinces.province_code,
        units.unit_code
    from provinces
    inner join units on units.unit_code in (provinces.province_code, provinces.region_code)
)

select distinct
    least(one.unit_code, other.unit_code) as unit_code,
    greatest(one.unit_code, other.unit_code) as neighbour_code
from neighbours
inner join members as one on neighbours.province_code = one.province_code
inner join members as other on neighbours.neighbour_code = other.province_code
where one.unit_code != other.unit_code
