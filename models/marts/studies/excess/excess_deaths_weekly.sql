with weekly as (
    select
        *,
        round({{ slot_mean('mean') }}, 9) as expected_deaths,
        round({{ slot_mean('rate') }}, 9) as expected_deaths_age_adjusted
    from ({{ historical_weekly_cells() }}) as cells
),

provinces as (
    select
        province_code,
        count(*) as municipalities
    from {{ ref('coverage') }}
    group by province_code
)

select
    weekly.province_code,
    spans.year,
    spans.week,
    spans.week_start,
    spans.days,
    spans.is_partial,
    spans.is_provisional,
    weekly.sex,
    weekly.age_from,
    weekly.municipalities,
    weekly.observed_deaths,
    weekly.expected_deaths,
    weekly.expected_deaths_age_adjusted,
    'historical_mean' as method,
    'historical_rate' as method_age_adjusted,
    round(weekly.observed_deaths - weekly.expected_deaths, 9) as excess_deaths,
    round(weekly.observed_deaths - weekly.expected_deaths_age_adjusted, 9)
        as excess_deaths_age_adjusted,
    weekly.municipalities = provinces.municipalities as has_all_municipalities
from weekly
inner join provinces on weekly.province_code = provinces.province_code
inner join {{ ref('stored_spans') }} as spans on weekly.span_number = spans.span_number
