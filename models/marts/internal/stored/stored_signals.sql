select
    series.series_number,
    spans.span_number,
    signals.z_score,
    signals.p_value,
    signals.adjusted_p_value,
    signals.is_flagged,
    nullif(signals.corrected_z_score, signals.z_score) as other_corrected_z_score
from {{ ref('signals') }} as signals
inner join {{ ref('stored_series') }} as series
    on
        signals.area_code = series.area_code
        and signals.sex = series.sex
        and signals.age_group = series.age_group
inner join {{ ref('stored_spans') }} as spans
    on
        signals.year = spans.year
        and signals.week = spans.week
