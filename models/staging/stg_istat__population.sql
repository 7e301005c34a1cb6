select
    area_code,
    area_name,
    year,
    sex,
    age_from,
    population,
    population_in_last_age,
    length(area_code) = 6 as is_municipal
from {{ ref('load_population') }}
