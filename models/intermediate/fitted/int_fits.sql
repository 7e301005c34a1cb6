{{ config(materialized='ephemeral') }}

-- A further baseline is one more name here, and in int_predictions.
{% for method in ['negative_binomial', 'small_area'] %}
    select
        method,
        diagnostics,
        notices,
        fitted
    from {{ ref('fit_' ~ method) }}
    where row_kind = 'fit'
    union all by name
{% endfor %}
select
    'pooled' as method,
    diagnostics,
    notices
from {{ ref('fit_pooled') }}
