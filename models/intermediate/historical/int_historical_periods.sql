with cells as (
    select * from {{ ref('int_historical_period_cells') }}
),

{{ historical_estimates('cells', ['period_name']) }}
