{{ config(materialized='ephemeral') }}

select
    year,
    bool_or(is_provisional) as is_provisional
from {{ ref('calendar') }}
group by year
having bool_and(is_covered)
