with members as (
    select distinct
        area_code,
        area_level,
        group_number
    from {{ ref('int_area_towns') }}
)

select distinct
    gaps.span_number,
    members.area_code
from {{ ref('int_span_gaps') }} as gaps
inner join members on gaps.group_number = members.group_number
where members.area_level != 'municipality' or gaps.serves_towns
