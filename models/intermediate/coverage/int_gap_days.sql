{{ config(materialized='ephemeral') }}

select
    gaps.group_number,
    calendar.calendar_date
from {{ ref('int_gaps') }} as gaps
inner join {{ ref('calendar') }} as calendar
    on calendar.calendar_date between gaps.start_date and gaps.end_date
where calendar.is_covered
