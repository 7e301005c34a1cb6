select
    year,
    municipality_code,
    sex,
    age_group,
    unit_code,
    share,
    town_variance,
    own_variance
from {{ ref('baseline_pooled') }}
where row_kind = 'towns'
