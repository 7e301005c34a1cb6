-- The sexes and age groups, totals included, that may have a figure.
with strata as (
    select * from {{ ref('load_strata') }}
),

classes as (
    select * from {{ ref('age_classes') }}
),

age_groups as (
    select * from {{ ref('int_age_groups') }}
),

members as (
    select
        age_groups.age_group,
        strata.is_covered,
        classes.age_from,
        unnest([strata.sex, 'all']) as sex,
        coalesce(classes.age_to, 999) as age_to
    from age_groups
    inner join classes
        on classes.age_from between age_groups.age_from and coalesce(age_groups.age_to, 999)
    inner join strata on classes.age_from = strata.age_from
),

extent as (
    select
        count(distinct sex) = 2 as has_both_sexes,
        count(*) = 1 as is_one_series
    from strata
    where is_covered
)

select
    members.sex,
    members.age_group,
    min(members.age_from) filter (where members.is_covered) as age_from,
    nullif(max(members.age_to) filter (where members.is_covered), 999) as age_to,
    bool_and(members.is_covered) as is_whole
from members
cross join extent
group by members.sex, members.age_group, extent.has_both_sexes, extent.is_one_series
having
    bool_and(members.is_covered)
    -- A count for all ages is of those in the file, as one for Italy is of the towns in the file.
    or (
        members.age_group = 'all' and bool_or(members.is_covered)
        and (members.sex != 'all' or extent.has_both_sexes or extent.is_one_series)
    )
