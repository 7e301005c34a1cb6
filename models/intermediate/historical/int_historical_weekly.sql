{{ config(materialized='view') }}

with cells as (
    select * from {{ ref('int_historical_weekly_cells') }}
),

{{ historical_estimates('cells', ['year', 'week']) }}
