-- Ghislandi's scenarios for 2020, against the mean of 2015 to 2017 as in the paper.
select
    areas.area_name,
    life.sex,
    life.scenario,
    life.life_expectancy,
    avg(if(life.year < 2020, life.life_expectancy, null))
        over (partition by life.area_code, life.sex)
    - life.life_expectancy as years_lost
from {{ ref('life_expectancy') }} as life
inner join {{ ref('areas') }} as areas on life.area_code = areas.area_code
where
    areas.area_code in ('016', '017', '019', '098', '033', '03')
    and life.year in (2015, 2016, 2017, 2020)
    and life.season = 'full_year'
    and life.age = 0
qualify life.year = 2020
order by areas.area_name, life.sex, life.scenario
