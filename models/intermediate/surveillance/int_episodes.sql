with flagged as (
    select
        tests.*,
        {{ series_labels() }},
        spans.year,
        spans.week,
        spans.week_start,
        spans.end_date,
        spans.is_provisional
    from {{ ref('pooled_weekly') }} as tests
    {{ join_labels('tests') }}
    where tests.is_flagged
),

runs as (
    {{ runs_of('flagged') }}
)

select
    runs.*,
    (dense_rank() over (order by runs.start_date, runs.end_date))::integer as span_number,
    (
        select count(*) from {{ ref('calendar') }} as calendar
        where
            calendar.is_covered
            and calendar.calendar_date between runs.start_date and runs.end_date
    )::integer as days
from runs
