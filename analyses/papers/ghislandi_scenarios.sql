-- Ghislandi's Figure 4: life expectancy in 2020 by scenario, and the loss since 2015 to 2017.
with life as (
    select * from {{ ref('life_expectancy') }}
    where
        area_code in ('016', '017', '019', '098', '033', '03')
        and season = 'full_year'
        and age = 0
),

earlier as (
    select
        area_code,
        sex,
        avg(life_expectancy) as life_expectancy,
        avg(standard_error ** 2) / count(*) as variance
    from life
    where year between 2015 and 2017 and scenario = 'observed'
    group by all
    having count(life_expectancy) = 3
)

select
    areas.area_name,
    life.sex,
    life.scenario,
    life.life_expectancy,
    round(earlier.life_expectancy - life.life_expectancy, 4) as years_lost,
    round(years_lost - 1.96 * sqrt(life.standard_error ** 2 + earlier.variance), 4)
        as years_lost_lower,
    round(2 * years_lost - years_lost_lower, 4) as years_lost_upper,
    life.life_expectancy_lower,
    life.life_expectancy_upper,
    life.cutoff_date
from life
inner join {{ ref('areas') }} as areas on life.area_code = areas.area_code
left join earlier on life.area_code = earlier.area_code and life.sex = earlier.sex
where life.year = 2020
order by areas.area_name, life.sex, life.scenario
