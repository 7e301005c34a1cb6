{{ config(materialized='ephemeral') }}

select
    age_group,
    age_from,
    age_to
from {{ ref('age_groups') }}
union
select
    age_group,
    age_from,
    age_to
from {{ ref('surveillance_age_groups') }}
union
select
    age_group,
    age_from,
    age_to
from {{ ref('heat_age_groups') }}
