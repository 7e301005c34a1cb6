with results as (
    select * from {{ ref('int_fitted_baselines') }}
),

labels as (
    select * from {{ ref('int_area_labels') }}
),

known_groups as (
    select * from {{ ref('int_known_groups') }}
),

failed as (
    select
        results.method,
        labels.label || case results.sex
            when 'all' then ' at ages ' || results.age_group
            when 'male' then ' (men)'
            else ' (women)'
        end as fit
    from results
    inner join labels on results.area_code = labels.area_code
    semi join known_groups
        on results.sex = known_groups.sex and results.age_group = known_groups.age_group
    where results.row_kind = 'diagnostic' and not results.converged and results.method != 'pooled'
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
    method || ' could not be fitted for ' || {{ few('fit') }}
    || ', most often because deaths are too few. Those fits, and totals over them, give no figures.'
        as message
from failed
group by method
