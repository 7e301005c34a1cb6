-- Henry's Table 1 and total: first-wave excess by age and sex, and each one's share.
select
    age_group,
    age_from,
    age_to,
    sex,
    excess_deaths,
    excess_expectation_lower,
    excess_expectation_upper,
    smr,
    population,
    population_pct,
    usual_deaths_pct,
    excess_pct,
    method
from {{ ref('excess_by_age_and_sex') }}
where
    method = 'small_area'
    and period_name = 'first_wave'
    and area_code = 'IT'
order by age_group, sex
