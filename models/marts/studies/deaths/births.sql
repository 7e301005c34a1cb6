select
    province_code,
    year,
    month,
    sex,
    sum({{ exact('births') }})::double as births,
    min(source) as source
from {{ ref('monthly_births') }}
group by all
