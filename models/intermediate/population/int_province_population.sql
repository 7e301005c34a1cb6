select
    province_code,
    year,
    sex,
    age_from,
    sum({{ exact('population') }})::double as population
from {{ ref('int_known_strata_population') }}
group by all
