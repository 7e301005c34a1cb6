with given as (
    select * from {{ ref('load_temperatures') }}
),

provinces as (
    select area_code as province_code
    from {{ ref('int_official_areas') }}
    where area_level = 'province'
),

borrowed as (
    select
        stand_ins.province_code,
        given.date,
        given.temperature
    from {{ ref('int_temperature_stand_ins') }} as stand_ins
    inner join given on stand_ins.stand_in_code = given.province_code
    anti join given as own on stand_ins.province_code = own.province_code and given.date = own.date
),

temperatures as (
    select * from given
    union all by name
    select * from borrowed
)

select
    temperatures.province_code,
    temperatures.date,
    temperatures.temperature
from temperatures
semi join provinces on temperatures.province_code = provinces.province_code
