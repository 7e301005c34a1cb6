select distinct
    coverage.group_number,
    gaps.start_date,
    gaps.end_date
from {{ ref('load_gaps') }} as gaps
inner join {{ ref('int_coverage') }} as coverage
    on gaps.municipality_code = coverage.municipality_code
