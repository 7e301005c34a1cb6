{{ config(materialized='view') }}

select
    period_name,
    start_date,
    end_date
from {{ ref('periods') }}
union all
select
    period_name,
    start_date,
    end_date
from {{ ref('load_own_periods') }}
