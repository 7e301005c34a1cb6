with results as (
    select * from {{ ref('int_fitted_baselines') }}
)

select
    severity,
    method as subject,
    message
from results
where row_kind = 'notice'

union all

select
    'warning' as severity,
    method as subject,
    method || ' did not converge for '
    || {{ few("area_code || ' ' || if(sex = 'all', age_group, sex)") }}
    || ', most often because deaths are too few. Those fits, and totals over them, give no figures.'
        as message
from results
where row_kind = 'diagnostic' and not converged
group by method
