-- People on 1 January in all of an area's towns, by sex and age group, with totals.
with population as (
    select * from {{ ref('int_province_population') }}
),

area_provinces as (
    select
        *,
        count(*) over (partition by area_code) as provinces
    from {{ ref('int_area_provinces') }}
),

age_group_classes as (
    select * from {{ ref('int_age_group_classes') }}
)

select
    area_provinces.area_code,
    population.year,
    age_group_classes.age_group,
    coalesce(population.sex, 'all') as sex,
    sum({{ exact('population.population') }})::double as population
from population
inner join area_provinces on population.province_code = area_provinces.province_code
inner join age_group_classes on population.age_from = age_group_classes.age_from
group by
    area_provinces.area_code, population.year, age_group_classes.age_group, rollup (population.sex)
having count(distinct population.province_code) = max(area_provinces.provinces)
