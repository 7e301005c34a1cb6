{{ config(materialized='view') }}

select
    estimates.* exclude (span_number),
    spans.* exclude (span_number, repeats)
from {{ ref('int_historical_estimates') }} as estimates
inner join {{ ref('int_historical_spans') }} as spans on estimates.span_number = spans.span_number

union all by name

select * from {{ ref('int_fitted_baselines') }}
where row_kind in ('weekly', 'period', 'backtest')
