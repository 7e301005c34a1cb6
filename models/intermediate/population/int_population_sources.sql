-- Which figures serve each province and year: its towns', its own, or its region's.
with provinces as (
    select * from {{ ref('int_whole_provinces') }}
),

code_lists as (
    select * from {{ ref('provinces') }}
),

of_towns as (
    select distinct
        province_code,
        year
    from {{ ref('int_population_of_towns') }}
),

of_provinces as (
    select distinct
        area_code as province_code,
        year
    from {{ ref('stg_istat__population') }}
    where not is_municipal
),

years as (
    select year from of_towns
    union
    select year from of_provinces
),

-- Regions whose population is given in full, but for provinces that the deaths file has redrawn.
redrawn as (
    select
        code_lists.region_code,
        years.year
    from code_lists
    cross join years
    left join of_provinces
        on code_lists.province_code = of_provinces.province_code and years.year = of_provinces.year
    left join provinces on code_lists.province_code = provinces.province_code
    group by code_lists.region_code, code_lists.code_list, years.year
    having count(of_provinces.province_code) = count(*) and count(provinces.province_code) = 0
),

candidates as (
    select
        provinces.province_code,
        provinces.region_code,
        provinces.is_whole,
        years.year,
        of_towns.year is not null as has_towns,
        of_provinces.year is not null as has_province,
        redrawn.year is not null as is_redrawn
    from provinces
    cross join years
    left join of_towns
        on provinces.province_code = of_towns.province_code and years.year = of_towns.year
    left join of_provinces
        on provinces.province_code = of_provinces.province_code and years.year = of_provinces.year
    left join redrawn
        on provinces.region_code = redrawn.region_code and years.year = redrawn.year
),

chosen as (
    select
        province_code,
        region_code,
        year,
        is_whole,
        case
            when
                is_redrawn
                and bool_and(is_whole) over region_year
                and not bool_and(has_towns) over region_year
                then 'region'
            when has_towns then 'municipalities'
            -- An extract with its towns' population for some years is projected, not mixed.
            when has_province and (is_whole or not bool_or(has_towns) over same_province)
                then 'province'
        end as source
    from candidates
    window
        region_year as (partition by region_code, year),
        same_province as (partition by province_code)
)

select
    province_code,
    region_code,
    year,
    source,
    is_whole or source = 'municipalities' as fits_deaths
from chosen
where source is not null
