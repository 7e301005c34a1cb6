-- Ghislandi's Figure S4: each age's part in the fall from spring 2019 to spring 2020.
select
    areas.area_name,
    parts.sex,
    parts.age_from,
    parts.contribution_years
from {{ ref('life_expectancy_decomposition') }} as parts
inner join {{ ref('areas') }} as areas on parts.area_code = areas.area_code
where
    areas.area_code in ('016', '017', '019', '098', '033', '03')
    and parts.year = 2020
    and parts.season = 'jan_to_mid_apr'
    and parts.sex != 'all'
order by areas.area_name, parts.sex, parts.age_from
