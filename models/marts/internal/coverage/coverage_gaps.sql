select
    gaps.municipality_code,
    coverage.municipality_name,
    coverage.province_code,
    gaps.start_date,
    gaps.end_date,
    gaps.cause
from {{ ref('load_gaps') }} as gaps
inner join {{ ref('int_coverage') }} as coverage
    on gaps.municipality_code = coverage.municipality_code
