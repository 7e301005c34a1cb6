with tests as (
    select
        tests.*,
        series.series_number,
        series.area_level
    from {{ ref('week_scores') }} as tests
    {{ join_series('tests') }}
    where tests.purpose = 'weekly'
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
    -- Their logarithms keep seven digits in a third of the room.
    if(p_value = 0, null, {{ rounded('ln(p_value)', 7) }}) as log_p_value,
    if(adjusted_p_value = 0, null, {{ rounded('ln(adjusted_p_value)', 7) }})
        as log_adjusted_p_value,
    is_flagged
from ({{ with_adjusted_p_values('tests', 'span_number') }}) as adjusted
order by span_number // 16, series_number, span_number
