select
    municipality_number,
    death_date,
    age_from::integer as age_from,
    deaths,
    case when is_female then 'female' else 'male' end as sex
from {{ ref('load_deaths') }}
