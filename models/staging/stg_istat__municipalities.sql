with towns as (
    select * from {{ ref('load_municipalities') }}
),

listed as (
    select * from {{ ref('municipalities') }}
),

provinces as (
    select * from {{ ref('provinces') }}
)

-- The deaths file decides which areas exist. The seeds only fill in columns that a user dropped.
select
    towns.municipality_code,
    towns.municipality_code::integer as municipality_number,
    {{ province_of('towns.municipality_code') }} as province_code,
    coalesce(towns.region_code, provinces.region_code) as region_code,
    coalesce(towns.municipality_name, listed.municipality_name, towns.municipality_code)
        as municipality_name,
    coalesce(towns.province_name, provinces.province_name) as province_name,
    coalesce(towns.region_name, provinces.region_name) as region_name
from towns
left join listed on towns.municipality_code = listed.municipality_code
left join provinces on {{ province_of('towns.municipality_code') }} = provinces.province_code
