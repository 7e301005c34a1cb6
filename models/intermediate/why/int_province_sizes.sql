{{ config(materialized='view') }}

select
    province_code,
    (sum(deaths_a_year) / sum(sum(deaths_a_year)) over ())::double as share
from {{ ref('int_reporting_groups') }}
group by province_code
