-- Henry's Table 1 and total: first-wave excess by age and sex, and each one's share.
-- Note: on Italy's real counts small_area runs about 8% low in the summer of 2020, and so shows too much excess. It takes the year's level from its first eight weeks, which were mild.
select
    shares.age_group,
    shares.age_from,
    shares.age_to,
    shares.sex,
    shares.excess_deaths,
    shares.excess_expectation_lower,
    shares.excess_expectation_upper,
    shares.smr,
    shares.population,
    shares.population_pct,
    shares.usual_deaths_pct,
    shares.excess_pct,
    shares.method,
    estimates.smr_expectation_lower,
    estimates.smr_expectation_upper
from {{ ref('excess_by_age_and_sex') }} as shares
inner join {{ ref('excess_estimates') }} as estimates
    on
        shares.method = estimates.method
        and shares.period_name = estimates.period_name
        and shares.area_code = estimates.area_code
        and shares.sex = estimates.sex
        and shares.age_group = estimates.age_group
where
    shares.method = 'small_area'
    and shares.period_name = 'first_wave'
    and shares.area_code = 'IT'
order by shares.age_group, shares.sex
