{{ config(materialized='view_in_place') }}

-- A further baseline is one more line here, and in int_predictions.
select * from {{ ref('fit_negative_binomial') }}
union all by name
select * from {{ ref('fit_small_area') }}
union all by name
select
    'pooled' as method,
    diagnostics,
    notices
from {{ ref('fit_pooled') }}
