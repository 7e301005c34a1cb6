select
    year,
    week,
    sex,
    age_from,
    rate
from {{ ref('baseline_pooled') }}
where row_kind = 'rates'
