with tests as (
    select
        tests.*,
        series.series_number,
        series.area_level
    from {{ ref('signal_tests') }} as tests
    {{ join_series('tests') }}
)

select
    series_number,
    span_number,
    municipalities,
    has_all_municipalities,
    observed_deaths,
    floor(mean * 1e6) / 1e6 as expected_deaths,
    {{ rounded('sqrt(variance - mean)', 6) }} as shock_sd,
    late_deaths,
    late_deaths_sd,
    z_score,
    nullif(corrected_z_score, z_score) as other_corrected_z_score,
    p_value,
    adjusted_p_value,
    is_flagged
from ({{ with_adjusted_p_values('tests', 'span_number') }}) as adjusted
order by span_number // 16, series_number, span_number
