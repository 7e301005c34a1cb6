{{ config(materialized='table_in_place') }}

with signals as (
    select * from {{ ref('int_signals') }}
)

select
    series.series_number,
    signals.span_number,
    signals.z_score,
    nullif(signals.corrected_z_score, signals.z_score) as other_corrected_z_score,
    signals.p_value,
    signals.adjusted_p_value,
    signals.is_flagged
from signals
{{ join_series('signals') }}
order by signals.span_number, signals.adjusted_p_value, signals.z_score
