-- Ghislandi's headline: excess deaths from age 40, 1 January to 15 April 2020.
select
    areas.area_name,
    estimates.observed_deaths,
    estimates.expected_deaths,
    estimates.excess_deaths,
    estimates.p_score,
    estimates.method
from {{ ref('excess_estimates') }} as estimates
inner join {{ ref('areas') }} as areas on estimates.area_code = areas.area_code
where
    areas.area_code in ('016', '017', '019', '098', '033', '03')
    and estimates.method = 'historical_mean'
    and estimates.period_name = 'jan_to_mid_apr_2020'
    and estimates.sex = 'all'
    and estimates.age_group = '40+'
order by estimates.excess_deaths desc
