select
    year,
    unit_code,
    sex,
    age_from,
    region_code,
    age_group,
    people,
    growth,
    level,
    level_variance,
    class_variance,
    sensitivity
from {{ ref('baseline_pooled') }}
where row_kind = 'people'
