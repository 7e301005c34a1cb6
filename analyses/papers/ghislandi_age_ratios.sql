-- Ghislandi's ratios by age: the excess death rate from 70 up, over those at 40-69 and 40-59.
with risks as (
    select * from {{ ref('sex_risk_ratios') }}
    where
        area_code in ('016', '017', '019', '098', '033', '03')
        and period_name = 'jan_to_mid_apr_2020'
        and age_group != '40+'
),

by_sex as (
    select
        area_code,
        age_from,
        unnest(['male', 'female', 'all']) as sex,
        unnest([
            male_excess_deaths, female_excess_deaths, male_excess_deaths + female_excess_deaths
        ]) as excess_deaths,
        unnest([male_population, female_population, male_population + female_population])
            as population
    from risks
),

rates as (
    select
        area_code,
        sex,
        1e5 * sum(excess_deaths) filter (where age_from >= 70)
        / sum(population) filter (where age_from >= 70) as excess_rate_from_70,
        1e5 * sum(excess_deaths) filter (where age_from < 70)
        / sum(population) filter (where age_from < 70) as excess_rate_40_69,
        1e5 * sum(excess_deaths) filter (where age_from < 60)
        / sum(population) filter (where age_from < 60) as excess_rate_40_59
    from by_sex
    group by all
)

select
    areas.area_name,
    rates.sex,
    round(rates.excess_rate_from_70, 1) as excess_rate_from_70,
    round(rates.excess_rate_40_69, 1) as excess_rate_40_69,
    round(rates.excess_rate_40_59, 1) as excess_rate_40_59,
    round(rates.excess_rate_from_70 / nullif(greatest(rates.excess_rate_40_69, 0), 0), 1)
        as ratio_to_40_69,
    round(rates.excess_rate_from_70 / nullif(greatest(rates.excess_rate_40_59, 0), 0), 1)
        as ratio_to_40_59,
    'historical_mean' as method
from rates
inner join {{ ref('areas') }} as areas on rates.area_code = areas.area_code
order by areas.area_name, rates.sex
