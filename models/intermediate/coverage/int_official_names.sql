{{ config(materialized='view') }}

-- The user's areas are checked against these. area_names cannot serve, since it includes them.
with spellings as (
    select * from {{ ref('load_spellings') }}
)

select distinct
    area_code,
    case
        when area_code = 'IT' then 'country'
        when length(area_code) = 2 then 'region'
        when length(area_code) = 3 then 'province'
        else 'town'
    end as area_level,
    spelling as area_name
from spellings
where relation is null
union all
select
    group_name as area_code,
    'group' as area_level,
    spelling as area_name
from {{ area_groups() }}
