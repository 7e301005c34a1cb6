with authorities as (
    select * from {{ ref('load_own_areas') }}
    where is_health_authority
),

by_authority as (
    select
        towns.municipality_code,
        min(authorities.area_name) as area_name
    from {{ ref('int_coverage') }} as towns
    left join authorities on towns.municipality_code = authorities.municipality_code
    where exists (select 1 from authorities as any_authority)
    group by towns.municipality_code
)

select
    *,
    group_name != 'unclassified' as is_ranked
from {{ ref('load_groupings') }}
union all
select
    'asl' as "grouping",  -- noqa: RF06
    coalesce(area_name, 'unclassified') as group_name,
    (dense_rank() over (order by area_name nulls last))::integer as group_order,
    municipality_code,
    false as is_ranked
from by_authority
order by all
