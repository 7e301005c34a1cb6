-- The marts join on the seed, so a group that was removed from it would silently lose its rows.
with fitted as (
    select age_group from {{ ref('fit_negative_binomial') }}
    union
    select age_group from {{ ref('fit_small_area') }}
    union
    select age_group from ({{ part_of(ref('fit_pooled'), 'people') }})
)

select fitted.age_group
from fitted
anti join {{ ref('age_groups') }} as age_groups on fitted.age_group = age_groups.age_group
where fitted.age_group is not null
