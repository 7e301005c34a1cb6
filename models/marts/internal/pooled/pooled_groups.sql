with known as (
    select * from {{ ref('int_known_groups') }}
),

surveillance as (
    select * from {{ ref('surveillance_age_groups') }}
),

strata as (
    select * from {{ ref('int_strata') }}
),

flagged as (
    select
        known.*,
        surveillance.is_roll_up,
        known.age_group = 'all' or known.age_group in {{ henrys_age_groups() }} as is_henrys,
        -- Both sexes together, or the one that the file holds.
        surveillance.age_group is not null
        and known.sex = min(known.sex) over (partition by known.age_group) as is_euromomos
    from known
    left join surveillance on known.age_group = surveillance.age_group
),

asked as (
    select
        sex,
        age_group,
        age_from,
        age_to,
        unnest([
            if(is_henrys, 'weekly', null),
            if(is_henrys or is_euromomos, 'period', null),
            if(age_group = 'all' or is_euromomos, 'iso_week', null),
            if(sex != 'all' and not is_roll_up, 'weekly_mortality', null),
            if(age_group = 'all', 'towns', null)
        ]) as purpose
    from flagged
)

select
    *,
    purpose = 'weekly_mortality' as is_summed
from asked
where purpose is not null
union all
select
    sex,
    age_from::varchar as age_group,
    age_from,
    age_to,
    'by_class' as purpose,
    true as is_summed
from strata
