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
    towns.share,
    towns.town_variance,
    towns.own_variance,
    towns.like_error
from towns
inner join {{ ref('age_groups') }} as age_groups on towns.age_group = age_groups.age_group
