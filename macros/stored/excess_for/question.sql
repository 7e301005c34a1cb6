{# What was asked, as `days`, `towns` and `strata`. #}
{% macro question_steps() %}
question as materialized (
    select
        {{ checked_start('start_date', 'end_date') }} as first_asked,
        try_cast(end_date as date) as last_asked,
        {{ people_and_splits() }}
    from arguments
),

{{ asking_steps(('day', 'week', 'month', 'year', 'earlier_years'), ('running',)) }},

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

asked_days as materialized (
    select calendar_date, {{ time_part('calendar_date') }} as time_part, split.by_time, split.is_running
    from calendar
    inner join question on calendar_date between question.first_asked and question.last_asked
    cross join split
    where is_covered
),

{# Running totals and earlier years put a day into several parts, or add days that were not asked. #}
part_days as (
    select calendar_date, time_part from asked_days
    union all
    select calendar_date, later.time_part
    from asked_days
    inner join (select distinct time_part from asked_days where is_running) as later
        on asked_days.time_part < later.time_part
    union all
    select calendar_date, first_day
    from pooled_days
    inner join (
        select
            (min(calendar_date) - to_years(back::integer))::date as first_day,
            (max(calendar_date) - to_years(back::integer))::date as last_day
        from asked_days, range(1, 50) as years (back)
        where by_time = 'earlier_years'
        group by back
    ) as earlier on calendar_date between first_day and last_day
    qualify count(weight) over (partition by first_day) = last_day - first_day + 1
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
        part_days.time_part
    from calendar
    asof inner join segment_starts on calendar.calendar_date >= segment_starts.segment
    inner join part_days on calendar.calendar_date = part_days.calendar_date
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
