{{ config(materialized='ephemeral') }}

with whole_provinces as (
    select * from {{ ref('int_whole_provinces') }}
)

select
    whole_provinces.region_code,
    bool_and(whole_provinces.is_whole) and count(*) in (
        select count(*) from {{ ref('provinces') }} as provinces
        where provinces.region_code = whole_provinces.region_code
        group by provinces.code_list
    ) as is_whole,
    (
        select sum(town_groups.municipalities) from {{ ref('int_reporting_groups') }} as town_groups
        where town_groups.region_code = whole_provinces.region_code
    ) as municipalities
from whole_provinces
group by whole_provinces.region_code
