{{ config(materialized='ephemeral') }}

-- A day's figure rests on the deaths of the next three weeks too.
select
    least(
        min(calendar_date) filter (where is_provisional),
        max(calendar_date) filter (where is_covered) + 1
    ) - {{ shared_constants().longest_lag }} as first_provisional_date
from {{ ref('calendar') }}
