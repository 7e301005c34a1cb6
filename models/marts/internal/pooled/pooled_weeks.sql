select
    year,
    week,
    unit_code,
    factor,
    share_of_year
from {{ ref('baseline_pooled') }}
where row_kind = 'weeks'
