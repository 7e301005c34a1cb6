with reported as (
    select * from {{ ref('int_deaths') }}
    union all by name
    select * from {{ ref('int_deaths_in_gaps') }}
)

select
    municipality_code,
    {{ columns_of(derived_columns('deaths_daily')) }},
    death_date,
    sex,
    age_from,
    deaths
from reported
order by death_date, deaths, age_from
