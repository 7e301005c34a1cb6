{# What was asked, as `days`, `towns` and `strata`, with `named` for the area's label. `fault` has
   a row if the question cannot be answered. #}
{% macro question_steps() %}
question as materialized (
    select
        {{ checked_start('start_date', 'end_date') }} as first_asked,
        try_cast(end_date as date) as last_asked,
        case
            when lower(trim(sex)) in ('male', 'm', 'men', 'maschi', 'uomini') then 'male'
            when lower(trim(sex)) in ('female', 'f', 'women', 'femmine', 'donne') then 'female'
            else one_of(coalesce(lower(trim(sex)), 'all'), ['all', 'female', 'male'], 'sex')
        end as asked_sex,
        case when min_age is null then 0 else try_cast(min_age as double) end as youngest,
        case when max_age is null then 999 else try_cast(max_age as double) end as oldest,
        case
            when typeof(split_by) like '%]' then try_cast(split_by as varchar[])
            else string_split(split_by::varchar, ',')
        end as splits
    from arguments
),

split as materialized (
    select
        {% for name, choices in split_choices().items() %}
            min(word) filter (where word in {{ choices }}) as {{ name }},
        {% endfor %}
        bool_or(word = 'sex') as by_sex,
        bool_or(word = 'age') as by_age,
        count(distinct word) filter (where word not in ('sex', 'age')) as kinds,
        string_agg(distinct word, ' and ' order by word) as words
    from (
        select one_of(
            lower(trim(text)), {{ (split_choices().values() | sum(start=()) + ('sex', 'age')) | list }}, 'split'
        ) as word
        from (select unnest(splits) as text from question)
        where text is not null
    )
),

found as materialized (
    select * from towns_of((select area from arguments))
),

named as (
    select
        case when count(*) = 1 then min(area_code) end as area_code,
        string_agg(area_name, ' + ' order by area_code) as area_name,
        case when count(*) = 1 then min(area_level) else 'custom' end as area_level
    from (select distinct area_code, area_name, area_level from found)
),

towns as materialized (
    select distinct
        coverage.municipality_code,
        coverage.province_code,
        coverage.region_code,
        coverage.reported_last_day,
        case split.by_place
            when 'region' then coverage.region_code
            when 'province' then coverage.province_code
            when 'town' then coverage.municipality_code
            when 'area' then found.area_level || found.area_code  -- a user's area may be named as a group is
            else ''
        end as area_part
    from coverage
    inner join found on coverage.municipality_code = found.municipality_code
    cross join split
),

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
        case split.by_time
            when 'day' then calendar.calendar_date
            when 'week' then date_trunc('week', calendar.calendar_date)::date
            when 'month' then date_trunc('month', calendar.calendar_date)::date
            when 'year' then make_date(calendar.year, 1, 1)
            else question.first_asked
        end as time_part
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

asked_strata as (
    select coverage_by_stratum.*, split.by_sex, split.by_age, question.asked_sex
    from coverage_by_stratum
    cross join split
    inner join question on coverage_by_stratum.age_from between question.youngest and question.oldest
    where question.asked_sex in (coverage_by_stratum.sex, 'all')
),

strata as materialized (
    select
        asked_strata.sex as stratum_sex,
        age_from,
        age_to,
        case when by_sex then asked_strata.sex else asked_sex end as sex_part,
        case when by_age then surveillance_age_from else 0 end as age_part
    from asked_strata
    where is_covered
),

{{ fault_steps() }}
{% endmacro %}

{# Besides `sex` and `age`. A question may be split in one way of each kind. #}
{% macro split_choices() %}
    {{ return({'by_place': ('region', 'province', 'town', 'area'), 'by_time': ('day', 'week', 'month', 'year')}) }}
{% endmacro %}
