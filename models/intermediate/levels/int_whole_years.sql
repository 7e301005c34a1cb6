{{ config(materialized='view_in_place') }}

select
    year,
    bool_or(is_provisional) as is_provisional
from {{ ref('int_calendar') }}
group by year
having bool_and(is_covered)
