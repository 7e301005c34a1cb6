with towns as (
    select * from {{ ref('stg_istat__municipalities') }}
),

provinces as (
    select * from {{ ref('provinces') }}
),

changes as (
    select * from {{ ref('municipality_changes') }}
),

-- The listed towns that the deaths file has under none of their codes.
listed as (
    select
        listed.population,
        unnest(list_distinct([
            provinces.province_code, {{ province_of('recoded.new_code') }},
            provinces.region_code, 'IT'
        ])) as area_code,
        listed.municipality_code not in (
            select towns.municipality_code from towns
            union all
            select unnest([changes.old_code, changes.new_code]) from changes
            semi join towns on towns.municipality_code in (changes.old_code, changes.new_code)
        ) as is_absent
    from {{ ref('municipalities') }} as listed
    inner join provinces on {{ province_of('listed.municipality_code') }} = provinces.province_code
    left join changes as recoded
        on listed.municipality_code = recoded.old_code and recoded.change = 'recoded'
),

-- A village with no death in a short file is absent too, and makes no extract.
extracts as (
    select area_code from listed
    group by area_code
    having sum(population * is_absent::integer) > 0.002 * sum(population)
),

areas as (
    select
        'IT' as area_code,
        'country' as area_level,
        if('IT' in (select extracts.area_code from extracts), 'All towns in the data', 'Italy')
            as area_name,
        null::varchar as parent_code
    union all
    select
        region_code as area_code,
        'region' as area_level,
        coalesce(min(region_name), region_code) as area_name,
        'IT' as parent_code
    from towns
    group by region_code
    union all
    select
        province_code as area_code,
        'province' as area_level,
        coalesce(min(province_name), province_code) as area_name,
        min(region_code) as parent_code
    from towns
    group by province_code
    union all
    select
        municipality_code as area_code,
        'municipality' as area_level,
        municipality_name as area_name,
        province_code as parent_code
    from towns
)

select
    *,
    area_code in (select extracts.area_code from extracts) as is_extract
from areas
