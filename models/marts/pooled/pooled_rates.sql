select
    year,
    week,
    sex,
    age_from,
    rate
from {{ ref('baseline_pooled') }}
semi join {{ ref('int_strata') }} using (sex, age_from)
where row_kind = 'rates'
