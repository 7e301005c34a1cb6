-- Population on 1 January by reporting group, for the years that a file gives.
with sources as (
    select * from {{ ref('int_population_sources') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

code_lists as (
    select * from {{ ref('provinces') }}
),

of_towns as (
    select * from {{ ref('int_population_of_towns') }}
),

of_provinces as (
    select * from {{ ref('stg_istat__population') }}
    where not is_municipal
),

regions as (
    select distinct
        region_code,
        year
    from sources
    where source = 'region'
),

chosen as (
    select
        units.unit_code,
        units.is_shared_by_deaths,
        of_towns.group_number,
        of_towns.year,
        of_towns.sex,
        of_towns.age_from,
        of_towns.population,
        of_towns.population_in_last_age
    from of_towns
    inner join sources
        on of_towns.province_code = sources.province_code and of_towns.year = sources.year
    inner join units on of_towns.province_code = units.province_code
    where sources.source = 'municipalities'

    union all by name

    select
        true as is_shared_by_deaths,
        of_provinces.year,
        of_provinces.sex,
        of_provinces.age_from,
        of_provinces.population,
        of_provinces.population_in_last_age,
        coalesce(regions.region_code, units.unit_code) as unit_code
    from of_provinces
    left join sources
        on of_provinces.area_code = sources.province_code and of_provinces.year = sources.year
    left join units on sources.province_code = units.province_code
    left join code_lists on of_provinces.area_code = code_lists.province_code
    left join regions
        on code_lists.region_code = regions.region_code and of_provinces.year = regions.year
    where sources.source = 'province' or (regions.year is not null and sources.year is null)
),

-- Of its province and of its region. A province with one reporting group gives it a share of 1.
shares as (
    select
        members.unit_code,
        reporting_groups.province_code,
        reporting_groups.group_number,
        coalesce(
            reporting_groups.deaths_a_year
            / nullif(sum(reporting_groups.deaths_a_year) over unit, 0),
            1 / count(*) over unit
        ) as share
    from reporting_groups
    cross join
        unnest([reporting_groups.province_code, reporting_groups.region_code])
            as members (unit_code)
    window unit as (partition by members.unit_code)
)

select
    shares.province_code,
    shares.group_number,
    chosen.year,
    chosen.sex,
    chosen.age_from,
    sum(chosen.population) * if(chosen.is_shared_by_deaths, shares.share, 1) as population,
    sum(chosen.population_in_last_age) * if(chosen.is_shared_by_deaths, shares.share, 1)
        as population_in_last_age
from chosen
inner join shares
    on
        chosen.unit_code = shares.unit_code
        and (chosen.is_shared_by_deaths or chosen.group_number = shares.group_number)
group by
    shares.province_code, shares.group_number, shares.share, chosen.is_shared_by_deaths,
    chosen.year, chosen.sex, chosen.age_from
