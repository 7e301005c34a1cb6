{{ config(materialized='ephemeral') }}

-- The bootstrap's figures, withheld for a sex whose deaths are not known at every age.
with estimates as (
    select * from {{ ref('life_expectancy_bootstrap') }}
),

whole_sexes as (
    select * from {{ ref('int_known_groups') }}
    where age_group = 'all' and is_whole
)

select estimates.* from estimates
semi join whole_sexes on estimates.sex = whole_sexes.sex

union all by name

select
    estimates.table_number,
    estimates.sex,
    estimates.age,
    'the deaths file lacks a sex or some ages' as null_reason
from estimates
anti join whole_sexes on estimates.sex = whole_sexes.sex
