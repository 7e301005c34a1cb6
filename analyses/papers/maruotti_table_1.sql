-- Maruotti's Table 1 and total: excess by age in Lombardy. Variable: area.
select
    period_name,
    age_group,
    age_from,
    age_to,
    observed_deaths,
    excess_deaths,
    excess_lower,
    excess_upper,
    method
from {{ ref('excess_estimates') }}
where
    method = 'negative_binomial'
    and area_code = find_area(coalesce(getvariable('area'), '03'), allow_towns := false)
    and period_name in ('year_2020', 'weeks_1_to_34_2020', 'weeks_1_to_34_2021')
order by period_name, age_group
