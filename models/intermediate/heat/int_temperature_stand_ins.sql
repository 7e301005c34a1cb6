{{ config(materialized='ephemeral') }}

with provinces as (
    select
        listed.province_code,
        listed.region_code,
        listed.code_list,
        centres.latitude,
        centres.longitude
    from {{ ref('provinces') }} as listed
    inner join {{ ref('province_centres') }} as centres
        on listed.province_code = centres.province_code
)

-- The nearest one even if it has no temperatures: a far one would have another climate.
select
    provinces.province_code,
    arg_min(
        stand_ins.province_code,
        pow(stand_ins.latitude - provinces.latitude, 2)
        + pow((stand_ins.longitude - provinces.longitude) * cos(radians(provinces.latitude)), 2)
    ) as stand_in_code
from provinces
inner join provinces as stand_ins
    on provinces.region_code = stand_ins.region_code and provinces.code_list != stand_ins.code_list
group by provinces.province_code
