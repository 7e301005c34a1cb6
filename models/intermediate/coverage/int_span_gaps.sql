select
    spans.span_number,
    spans.row_kind,
    spans.period_name,
    spans.year,
    spans.week,
    spans.serves_towns,
    gap_days.group_number,
    count(*) = max(spans.days) as lacks_every_day
from {{ ref('int_gap_days') }} as gap_days
inner join {{ ref('int_spans') }} as spans
    on gap_days.calendar_date between spans.start_date and spans.end_date
group by all
