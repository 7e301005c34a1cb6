-- Maruotti's Table 1 and total: excess by age in Lombardy. Variable: area.
-- Note: the paper's percentages are shares of the observed deaths, as in pct_of_observed. p_score is against the expected.
select
    period_name,
    age_group,
    age_from,
    age_to,
    observed_deaths,
    excess_deaths,
    excess_lower,
    excess_upper,
    method,
    is_significant,
    p_score,
    round(100 * excess_deaths / nullif(observed_deaths, 0), 1) as pct_of_observed
from {{ ref('excess_estimates') }}
where
    method = 'negative_binomial'
    and area_code = find_area(coalesce(getvariable('area'), '03'), allow_towns := false)
    and period_name in ('year_2020', 'weeks_1_to_34_2020', 'weeks_1_to_34_2021')
order by period_name, age_group
