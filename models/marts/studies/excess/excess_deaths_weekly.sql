with weekly as (
    select
        *,
        round(observed_deaths - expected_deaths, 9) as excess_deaths,
        round(observed_deaths - expected_deaths_age_adjusted, 9) as excess_deaths_age_adjusted,
        'historical_rate' as method_age_adjusted
    from {{ ref('stored_excess_deaths_weekly') }}
)

{{ with_cells_and_weeks('weekly') }}
