-- Ghislandi's Table S1: population, excess and male to female risk by age.
select
    areas.area_name,
    risks.age_group,
    risks.age_from,
    risks.age_to,
    risks.male_population,
    risks.female_population,
    risks.male_excess_deaths,
    risks.female_excess_deaths,
    risks.observed_risk_ratio,
    risks.excess_risk_ratio,
    risks.male_ratio_to_baseline,
    risks.female_ratio_to_baseline,
    'historical_mean' as method
from {{ ref('sex_risk_ratios') }} as risks
inner join {{ ref('areas') }} as areas on risks.area_code = areas.area_code
where
    areas.area_code in ('016', '017', '019', '098', '033', '03')
    and risks.period_name = 'jan_to_mid_apr_2020'
order by areas.area_name, risks.age_group
