select
    year,
    unit_code,
    sex,
    age_group,
    -- In a fixed order, so that the sum does not depend on the threads.
    sum(share * share * town_variance order by municipality_code) as whole_town,
    sum(share * share * own_variance order by municipality_code) as whole_own
from {{ ref('pooled_towns') }}
group by all
