select
    weeks.method,
    weeks.municipalities,
    weeks.has_all_municipalities,
    weeks.observed_deaths,
    weeks.expected_deaths,
    weeks.excess_lower,
    weeks.excess_upper,
    weeks.is_significant,
    weeks.expected_lower,
    weeks.expected_upper,
    weeks.late_deaths,
    weeks.late_deaths_sd,
    series.series_number,
    spans.span_number
from {{ ref('excess_estimates_weekly') }} as weeks
inner join {{ ref('stored_series') }} as series
    on
        weeks.area_code = series.area_code
        and weeks.sex = series.sex
        and weeks.age_group = series.age_group
inner join {{ ref('stored_spans') }} as spans
    on
        weeks.year = spans.year
        and weeks.week = spans.week
