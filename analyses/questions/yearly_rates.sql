-- A health authority's yearly table, or any area's. Variables: area, sex, reference.
with all_ages as (
    select * from rates_for(
        1900, 2999, area := getvariable('area'), sex := getvariable('sex'),
        reference := getvariable('reference'), split_by := 'year'
    )
),

under_75 as (
    select * from rates_for(
        1900, 2999, area := getvariable('area'), sex := getvariable('sex'), max_age := 74,
        reference := getvariable('reference'), split_by := 'year'
    )
)

select
    all_ages.area_name,
    all_ages.first_year as year,
    all_ages.sex,
    all_ages.deaths,
    round(all_ages.person_years) as person_years,
    round(all_ages.crude_rate, 1) as crude_rate,
    round(all_ages.standardised_rate, 1) as standardised_rate,
    round(all_ages.standardised_rate_lower, 1) as standardised_rate_lower,
    round(all_ages.standardised_rate_upper, 1) as standardised_rate_upper,
    all_ages.mortality_ratio,
    all_ages.mortality_ratio_lower,
    all_ages.mortality_ratio_upper,
    under_75.deaths as deaths_under_75,
    round(under_75.standardised_rate, 1) as standardised_rate_under_75,
    under_75.potential_years_lost,
    all_ages.is_projected,
    all_ages.is_provisional,
    all_ages.has_all_municipalities,
    coalesce(all_ages.null_reason, 'before 75, ' || under_75.null_reason) as null_reason
from all_ages
inner join under_75 on all_ages.first_year = under_75.first_year
order by all_ages.first_year
