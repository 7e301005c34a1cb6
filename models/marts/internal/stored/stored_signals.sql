select
    series_number,
    span_number,
    z_score,
    p_value,
    adjusted_p_value,
    is_flagged,
    nullif(corrected_z_score, z_score) as other_corrected_z_score
from {{ ref('signals') }}
inner join {{ ref('stored_series') }} using (area_code, sex, age_group)
inner join {{ ref('stored_spans') }} using (year, week)
