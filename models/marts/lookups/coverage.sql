with coverage as (
    select * from {{ ref('int_coverage') }}
)

select
    municipality_code,
    municipality_name,
    province_code,
    region_code,
    reported_through,
    case
        when year(reported_through) = year(max(reported_through) over ()) then reported_through
    end as last_reported_date,
    reported_through = max(reported_through) over () as is_complete
from coverage
