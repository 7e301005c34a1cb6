with population as (
    select * from {{ ref('int_area_population') }}
)

select
    series.series_number,
    population.year,
    population.population
from population
{{ join_series('population') }}
