{{ config(materialized='ephemeral') }}

select
    *,
    'published' as design
from {{ ref('int_reference_years') }}
union all by name
select * from {{ ref('int_backtest_reference_years') }}
