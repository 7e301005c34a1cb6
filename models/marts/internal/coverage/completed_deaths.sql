select
    province_code,
    death_date,
    sex,
    age_from,
    step,
    deaths
from {{ ref('completion') }}
