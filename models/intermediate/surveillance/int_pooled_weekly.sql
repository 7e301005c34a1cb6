{{ config(materialized='view') }}

select
    area_code,
    year,
    week,
    sex,
    age_group,
    municipalities,
    observed_deaths,
    expected_deaths,
    variance
from {{ ref('baseline_pooled') }}
where row_kind = 'weekly'
