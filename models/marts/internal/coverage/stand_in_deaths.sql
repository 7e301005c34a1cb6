{{ config(materialized='view') }}

select
    municipality_code,
    death_date,
    sum(deaths::decimal(18, 4))::double as deaths
from {{ ref('stand_in_deaths_by_class') }}
group by municipality_code, death_date
