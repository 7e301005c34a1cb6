with towns as (
    select * from {{ ref('town_shares') }}
)

select
    towns.year,
    towns.municipality_code,
    towns.sex,
    towns.age_group,
    age_groups.age_from,
    age_groups.age_to,
    towns.unit_code,
    -- Far finer than they are known, and half the size.
    {{ rounded('towns.share', 12) }} as share,
    {{ rounded('towns.town_variance', 10) }} as town_variance,
    {{ rounded('towns.own_variance', 10) }} as own_variance,
    {{ rounded('towns.like_error', 10) }} as like_error
from towns
inner join {{ ref('age_groups') }} as age_groups on towns.age_group = age_groups.age_group
