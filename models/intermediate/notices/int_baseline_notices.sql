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
    select distinct
        results.method,
        results.age_group,
        results.sex,
        labels.label,
        {{ phrase('fit-of', {
            'place': '[labels.label]',
            'sex': 'results.sex',
            'ages': 'results.age_group',
        }) }} as fit
    from results
    inner join labels on results.area_code = labels.area_code
    semi join known_groups
        on results.sex = known_groups.sex and results.age_group = known_groups.age_group
    where not results.converged and results.method != 'pooled'
)

select
    severity,
    method as subject,
    code,
    message_values
from notices

union all

select
    'warning' as severity,
    method as subject,
    {{ notice('model-not-fitted', {
        'method': 'method',
        'fits': 'list(fit order by label, age_group, sex)',
    }) }}
from failed
group by method
