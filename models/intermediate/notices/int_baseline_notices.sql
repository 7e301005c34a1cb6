{{ config(materialized='ephemeral') }}

with results as (
    {{ part_of(ref('int_fits'), 'diagnostics', 'method') }}
),

notices as (
    {{ part_of(ref('int_fits'), 'notices', 'method') }}
    union all by name
    {{ part_of(ref('fit_backtests'), 'notices') }}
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
    where not results.converged and results.method != 'pooled'
)

select
    severity,
    method as subject,
    message
from notices

union all

select
    'warning' as severity,
    method as subject,
    method || ' could not be fitted for ' || {{ few('fit') }}
    || ', most often because deaths are too few. Those fits, and totals over them, give no figures.'
        as message
from failed
group by method
