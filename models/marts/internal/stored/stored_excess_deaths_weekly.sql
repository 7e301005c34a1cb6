select
    cell_number,
    span_number,
    method,
    municipalities,
    observed_deaths,
    expected_deaths,
    expected_deaths_age_adjusted,
    has_all_municipalities
from {{ ref('excess_deaths_weekly') }}
inner join {{ ref('stored_cells') }} using (province_code, sex, age_from)
inner join (
    select
        span_number,
        year,
        week
    from {{ ref('stored_spans') }}
) as spans using (year, week)
