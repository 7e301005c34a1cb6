{{ config(materialized='view') }}

-- Deaths with numbers for keys, which go into arrays far faster than text.
select
    municipality_number,
    death_date,
    dayofyear(death_date)::smallint as day,
    is_female,
    age_from,
    deaths
from {{ ref('load_deaths') }}
