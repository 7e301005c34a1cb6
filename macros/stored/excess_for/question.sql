{# What was asked, as `days`, `towns` and `strata`. #}
{% macro question_steps() %}
question as materialized (
    select
        {{ checked_start('start_date', 'end_date') }} as first_asked,
        try_cast(end_date as date) as last_asked,
        {{ people_and_splits() }}
    from arguments
),

{{ asking_steps(('day', 'week', 'month', 'year')) }},

gaps as materialized (
    select municipality_code, coverage_gaps.start_date as first_missing, coverage_gaps.end_date as last_missing
    from coverage_gaps
    where municipality_code in (select municipality_code from towns)
),

{# A town counts on each day that it reported. A segment is the days of a year with the same towns. #}
segment_starts as (
    select distinct make_date(year, 1, 1) as segment from calendar
    union
    select unnest([coverage_gaps.start_date, coverage_gaps.end_date + 1]) from coverage_gaps
),

days as materialized (
    select
        calendar.calendar_date,
        calendar.year,
        segment_starts.segment,
        calendar.week,
        calendar.is_provisional,
        pooled_days.weight,
        pooled_days.deaths_a_day,
        pooled_days.years_learned,
        {{ exact('late_registration_by_day.share_to_come') }} as share_to_come,
        late_registration_by_day.relative_sd,
        {{ time_part('calendar.calendar_date') }} as time_part
    from calendar
    asof inner join segment_starts on calendar.calendar_date >= segment_starts.segment
    inner join question on calendar.calendar_date between question.first_asked and question.last_asked
    cross join split
    left join pooled_days on calendar.calendar_date = pooled_days.calendar_date
    left join late_registration_by_day on calendar.calendar_date = late_registration_by_day.calendar_date
    where calendar.is_covered
),

town_segments as materialized (
    select towns.*, segments.year, segments.segment, gaps.municipality_code is null as is_known
    from towns
    cross join (select distinct year, segment from days) as segments
    left join gaps
        on towns.municipality_code = gaps.municipality_code
        and segments.segment between gaps.first_missing and gaps.last_missing
),

known_towns as (
    select * from town_segments where is_known
),

{{ fault_steps() }}
{% endmacro %}
