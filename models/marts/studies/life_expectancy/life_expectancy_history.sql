select
    country,
    year,
    life_expectancy
from {{ ref('load_long_series') }}
