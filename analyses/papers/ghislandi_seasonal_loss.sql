-- Ghislandi's Figure 3: life expectancy from 1 January to 15 April 2020, against 2015 to 2019.
select
    areas.area_name,
    life.sex,
    life.life_expectancy,
    life.change_from_reference,
    life.change_from_reference_lower,
    life.change_from_reference_upper
from {{ ref('life_expectancy') }} as life
inner join {{ ref('areas') }} as areas on life.area_code = areas.area_code
where
    areas.area_code in ('016', '017', '019', '098', '033', '03')
    and life.year = 2020
    and life.season = 'jan_to_mid_apr'
    and life.age = 0
order by areas.area_name, life.sex
