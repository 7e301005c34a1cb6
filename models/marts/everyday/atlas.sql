with rates as (
    select * from {{ ref('int_atlas_rates') }}
),

ratios as (
    select * from {{ ref('atlas_ratios') }}
),

life as (
    select * from {{ ref('atlas_life_expectancy') }}
)

select
    rates.area_code,
    rates.area_level,
    rates.area_name,
    rates.parent_code,
    rates.sex,
    rates.first_year,
    rates.last_year,
    rates.municipalities,
    rates.deaths,
    rates.person_years,
    rates.standardised_rate,
    rates.standardised_rate_lower,
    rates.standardised_rate_upper,
    rates.reference_deaths,
    rates.mortality_ratio,
    rates.mortality_ratio_lower,
    rates.mortality_ratio_upper,
    if(ratios.is_smoothed, round(ratios.mean, 4), rates.mortality_ratio) as smoothed_ratio,
    if(ratios.is_smoothed, round(ratios.lower, 4), rates.mortality_ratio_lower)
        as smoothed_ratio_lower,
    if(ratios.is_smoothed, round(ratios.upper, 4), rates.mortality_ratio_upper)
        as smoothed_ratio_upper,
    round(ratios.above_italy, 4) as probability_above_italy,
    round(ratios.above_region, 4) as probability_above_region,
    round(life.life_expectancy, 4) as life_expectancy,
    round(life.life_expectancy_lower, 4) as life_expectancy_lower,
    round(life.life_expectancy_upper, 4) as life_expectancy_upper,
    rates.is_projected,
    rates.is_provisional,
    rates.has_all_municipalities,
    nullif(concat_ws(
        '; ',
        rates.null_reason,
        if(rates.deaths < {{ fewest_deaths_for_a_rate() }}, {{ too_few_deaths() }}, null),
        if(not rates.has_enough_people, {{ too_few_people() }}, null),
        if(rates.deaths is not null and rates.mortality_ratio is null, {{ no_reference() }}, null),
        life.null_reason
    ), '') as null_reason
from rates
left join ratios on rates.table_number = ratios.table_number and rates.sex = ratios.sex
left join life on rates.table_number = life.table_number and rates.sex = life.sex
order by rates.first_year, rates.sex, rates.area_code
