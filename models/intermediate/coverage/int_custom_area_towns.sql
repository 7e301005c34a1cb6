{{ config(materialized='view_in_place') }}

select
    area_name,
    municipality_code
from {{ ref('load_own_areas') }}
