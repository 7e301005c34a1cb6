{{ config(materialized='view') }}

select
    area_name,
    municipality_code
from {{ ref('load_own_areas') }}
