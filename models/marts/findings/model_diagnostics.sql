select
    method,
    year as first_predicted_year,
    area_code,
    sex,
    age_group,
    parameter,
    value,
    converged
from {{ ref('int_fitted_baselines') }}
where row_kind = 'diagnostic'
