select
    municipality_code,
    province_code,
    death_date,
    sex,
    age_from,
    deaths
from {{ ref('int_deaths') }}
union all
select
    municipality_code,
    province_code,
    death_date,
    sex,
    age_from,
    deaths
from {{ ref('int_deaths_in_gaps') }}
