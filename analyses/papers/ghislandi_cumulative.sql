-- Ghislandi's Figure S3: deaths to mid and end April 2020 by age, against all of 2017 and 2019.
with members as (
    select
        area_code as province_code,
        unnest([area_code, parent_code]) as area_code
    from {{ ref('areas') }}
    where area_level = 'province'
),

spring as (
    select * from {{ ref('excess_estimates') }}
    where
        method = 'historical_mean'
        and area_code in ('016', '017', '019', '098', '033', '03')
        and sex != 'all'
        and age_group in ('40-49', '50-59', '60-69', '70-79', '80-89', '90+')
),

years as (
    select
        members.area_code,
        deaths.sex,
        least(deaths.age_from // 10 * 10, 90) as age_from,
        sum(deaths.deaths) filter (where deaths.year = 2017) as deaths_2017,
        sum(deaths.deaths) filter (where deaths.year = 2019) as deaths_2019
    from {{ ref('deaths_weekly') }} as deaths
    inner join members on deaths.province_code = members.province_code
    where deaths.year in (2017, 2019)
    group by all
)

select
    areas.area_name,
    spring.sex,
    spring.age_group,
    spring.age_from,
    spring.age_to,
    max(spring.observed_deaths) filter (where spring.period_name = 'jan_to_mid_apr_2020')
        as deaths_to_15_april,
    max(spring.observed_deaths) filter (where spring.period_name = 'jan_to_apr_2020')
        as deaths_to_30_april,
    years.deaths_2017,
    years.deaths_2019,
    bool_and(spring.has_all_municipalities and not spring.is_partial) as is_complete
from spring
inner join {{ ref('areas') }} as areas on spring.area_code = areas.area_code
inner join years
    on
        spring.area_code = years.area_code
        and spring.sex = years.sex
        and spring.age_from = years.age_from
where spring.period_name in ('jan_to_mid_apr_2020', 'jan_to_apr_2020')
group by all
order by areas.area_name, spring.sex, spring.age_from
