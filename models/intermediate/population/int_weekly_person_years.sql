{{ config(materialized='ephemeral') }}

select
    province_code,
    year,
    sex,
    age_from,
    unnest(range(1, 53))::integer as week,
    nullif(unnest(person_years), 'nan'::double) as person_years
from {{ ref('weekly_exposure') }}
