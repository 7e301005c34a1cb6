select
    *,
    false as is_projected
from {{ ref('int_population_known') }}
