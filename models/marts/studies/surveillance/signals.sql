with tests as (
    select * from {{ ref('stored_signals') }}
),

estimates as (
    select * from {{ ref('stored_excess_estimates_weekly') }}
    where method = 'pooled'
)

select
    series.* exclude (series_number),  -- noqa: RF02
    spans.year,
    spans.week,
    spans.week_start,
    spans.end_date,
    spans.is_provisional,
    estimates.method,
    estimates.municipalities,
    estimates.has_all_municipalities,
    estimates.observed_deaths,
    estimates.expected_deaths,
    {{ excess_figures().excess_deaths }} as excess_deaths,
    estimates.excess_lower,
    estimates.excess_upper,
    estimates.late_deaths,
    estimates.late_deaths_sd,
    tests.z_score,
    coalesce(tests.other_corrected_z_score, tests.z_score) as corrected_z_score,
    tests.p_value,
    tests.adjusted_p_value,
    tests.is_flagged,
    {{ corrected_columns() }}
from tests
inner join estimates
    on tests.series_number = estimates.series_number and tests.span_number = estimates.span_number
{{ join_labels('tests') }}
