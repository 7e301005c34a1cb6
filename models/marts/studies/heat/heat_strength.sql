select
    year,
    is_predicted,
    days,
    round(columns('strength'), 4)  -- noqa: AL03
from {{ ref('summer_strengths') }}
order by year
