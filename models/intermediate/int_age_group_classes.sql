with age_groups as (
    select * from {{ ref('age_groups') }}
),

classes as (
    select * from {{ ref('age_classes') }}
)

select
    age_groups.age_group,
    classes.age_from
from age_groups
inner join classes
    on classes.age_from between age_groups.age_from and coalesce(age_groups.age_to, 999)
