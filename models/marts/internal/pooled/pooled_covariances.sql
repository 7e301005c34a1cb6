select
    year,
    week,
    earlier_year,
    earlier_week,
    nation,
    stratum,
    region,
    province,
    cell
from {{ ref('baseline_pooled') }}
where row_kind = 'covariances'
