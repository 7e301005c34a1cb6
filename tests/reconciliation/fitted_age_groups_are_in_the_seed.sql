-- The marts join on the seed, so a group that was removed from it would silently lose its rows.
select distinct results.age_group
from {{ ref('int_fitted_baselines') }} as results
anti join {{ ref('age_groups') }} as age_groups on results.age_group = age_groups.age_group
where results.age_group is not null
