select
    method,
    municipalities,
    has_all_municipalities,
    observed_deaths,
    expected_deaths,
    excess_lower,
    excess_upper,
    is_significant,
    expected_lower,
    expected_upper,
    late_deaths,
    late_deaths_sd,
    series_number,
    span_number
from {{ ref('excess_estimates_weekly') }}
inner join {{ ref('stored_series') }} using (area_code, sex, age_group)
inner join {{ ref('stored_spans') }} using (year, week)
