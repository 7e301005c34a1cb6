{# `pooled` for any dates, place, sex and ages. Its sums are in macros/pooled/. #}
{% macro create_excess_for() %}
{% set splits = time_splits() + ['sex', 'age', 'running'] %}
create macro excess_for(
    start_date, end_date, area := 'IT', sex := 'all', min_age := 0, max_age := null, split_by := null
) as table (
    with the_towns as (select * from asked_towns(area, split_by, {{ splits }})),
    the_days as (select * from asked_days(start_date, end_date, split_by)),
    the_classes as (select * from asked_classes(sex, min_age, max_age, split_by)),
    {#- Empty for most questions, so that the planner drops the steps that read them. #}
    if_running as (select 1 where {{ split_word('running') }} != ''),
    if_earlier as (select 1 where {{ split_word('earlier_years') }} != ''),
    if_by_age as (select 1 where min_age::varchar != '0' or max_age is not null or {{ split_word('age') }} != ''),
    the_question as (
        select
            {{ checked_start('start_date', 'end_date') }} as first_asked,
            {{ split_word('time') }} as by_time,
            {{ split_word('running') }} != '' as is_running,
            {{ split_fault(splits) }} as split_fault
    )
    select * from {{ as_fixed_text(excess_for_query(), 'excess_for') }}
)
{% endmacro %}

{# Running totals and earlier years put a day into several parts, or add days that were not asked. #}
{% macro excess_days() %}
    select *, true as is_own from asked
    union all
    select asked.calendar_date, later.time_part, false as is_own
    from asked
    inner join (
        select distinct steps.time_part from asked as steps cross join if_running
    ) as later on asked.time_part < later.time_part
    union all
    select pooled_days.calendar_date, earlier.first_day as time_part, true as is_own
    from pooled_days
    inner join (
        select
            (min(asked.calendar_date) - to_years(years.back::integer))::date as first_day,
            (max(asked.calendar_date) - to_years(years.back::integer))::date as last_day
        from asked
        cross join if_earlier
        cross join range(1, 50) as years (back)
        group by years.back
    ) as earlier on pooled_days.calendar_date between earlier.first_day and earlier.last_day
    qualify count(*) over (partition by earlier.first_day) = earlier.last_day - earlier.first_day + 1
{% endmacro %}

{# The first thing that is wrong with a question, and what would work. #}
{% macro excess_fault() %}
    select case
        when question.split_fault is not null then question.split_fault
        when predicted.first_date is null then {{ refusal('no-baseline') }}
        when question.first_asked < predicted.first_date
            then {{ refusal('no-from-too-early', {'first': 'predicted.first_date', 'last': 'predicted.last_date'}) }}
        when held.first_date is null then {{ refusal('no-from-without-data', {'last': 'predicted.last_date'}) }}
        when held.year_lacking is not null then {{ refusal('no-from-without-population', {'year': 'held.year_lacking'}) }}
        when question.is_running and question.by_time in ('', 'earlier_years') then {{ refusal('no-by-step') }}
        when lacking.names is not null then {{ refusal('no-area-without-population', {'names': 'lacking.names'}) }}
        when not exists (select 1 from shares) then (
            select {{ refusal('no-from-in-gap', {'first': 'max(gaps.start_date)', 'last': 'min(gaps.end_date)'}) }}
            from coverage_gaps as gaps
            semi join towns on gaps.municipality_code = towns.municipality_code
            where (select min(days.calendar_date) from days) between gaps.start_date and gaps.end_date
        )
    end as message
    from question
    cross join (select min(calendar_date) as first_date, max(calendar_date) as last_date from pooled_days) as predicted
    cross join (
        select min(calendar_date) as first_date, min(year) filter (where weight is null) as year_lacking from days
    ) as held
    cross join (
        select string_agg(areas.area_name, ', ' order by areas.area_name) as names
        from areas
        semi join towns on areas.area_code = towns.province_code
        where areas.area_code not in (select pooled_people.unit_code from pooled_people)
            and areas.parent_code not in (select pooled_people.unit_code from pooled_people)
    ) as lacking
{% endmacro %}

{% macro excess_for_query() %}
{% set tables = pooled_tables() %}
with question as materialized (select * from the_question),
towns as materialized (select * from the_towns),
asked as materialized (select * from the_days),
classes as materialized (select * from the_classes),
days as materialized ({{ days_with_factors('(%s)' % excess_days(), tables) }}),
weeks as materialized ({{ weeks_of('days') }}),
shares as materialized ({{ shares_of('towns', '(select distinct year, segment from weeks)', tables) }}),

-- The sums are done once for the days of one week, and once for the years that running totals share.
stretches as materialized (
    select
        *,
        first_week = last_week as is_one_week,
        case when is_one_week then first_week else (first_date - segment + 1) * 1000 + (last_date - segment) end as shape,
        case when is_one_week then weight else 1 end as scale
    from ({{ time_segments('days') }}) as time_segments
),

unit_classes as materialized ({{ unit_classes('(
    select shape as time_part, year, segment, week, unit_code, min(weeks.days / scale) as days
    from weeks
    inner join stretches using (time_part, segment)
    cross join (select distinct unit_code from shares) as units
    group by shape, year, segment, week, unit_code
)', 'time_part', tables) }}),

pieces as (
    select
        stretches.*, loadings.area_part, loadings.sex_part, loadings.age_part,
        {%- for name in ['mean', 'lasting', 'of_shares'] + shock_scopes() %}
        loadings.{{ name }} * stretches.scale as {{ name }}{{ ',' if not loop.last }}
        {%- endfor %}
    from ({{ loadings('unit_classes', 'time_part', 'shares', 'classes', tables, '(select classes.* from classes cross join if_by_age)') }}) as loadings
    inner join stretches on loadings.time_part = stretches.shape and loadings.segment = stretches.segment
),

totals as (
    select
        expectation.*, sizes.area_code, sizes.area_name, sizes.area_level,
        (sizes.towns - coalesce(gaps.towns_absent, 0))::integer as municipalities,
        gaps.towns_absent is null as has_all_municipalities,
        coalesce(sum(counted.observed) over so_far, 0) as observed,
        coalesce(sum(counted.late) over so_far, 0) as late_so_far,
        sizes.regions
    from ({{ expectation('pieces', '(%s)' % segment_covariances('weeks', tables)) }}) as expectation
    inner join ({{ part_sizes('towns', 'area_part, area_code, area_name, area_level') }}) as sizes using (area_part)
    left join ({{ counted('towns', '(select * from days where is_own)', 'classes', tables) }}) as counted {{ same_part() }}
    left join ({{ part_gaps('towns', 'days', tables) }}) as gaps using (area_part, time_part)
    cross join question
    window so_far as (
        partition by area_part, sex_part, age_part, case when not question.is_running then time_part end order by time_part
    )
),

scored as (
    select scores[1] as z, scores[-1] as corrected_z, unnest(figures)
    from ({{ with_z_scores('(
        select *, late_so_far as late, %s as late_sd from totals
    )' % late_deaths_sd('late_so_far', 'national_sd', 'regions'), part_keys()) }}) as with_scores
),

first_fault as ({{ excess_fault() }}),

figures as (
    select
        area_code, area_name, area_level, first_date as start_date, last_date as end_date, days, is_provisional,
        sex_part as sex, youngest as min_age, oldest as max_age, municipalities,
        observed::integer as observed_deaths,
        round(mean, 4) as expected_deaths,
        {{ excess_figures().excess_deaths }} as excess_deaths,
        round(observed - most, 4) as excess_lower,
        round(observed - fewest, 4) as excess_upper,
        {{ excess_figures().p_score }} as p_score,
        z as z_score,
        round(late, 4) as late_deaths,
        round(late_sd, 4) as late_deaths_sd,
        {{ corrected_columns() }},
        'pooled' as method,
        has_all_municipalities,
        corrected_z as corrected_z_score,
        {{ columns_of(corrected_p_score()) }}
    from ({{ with_count_limits('scored') }}) as bounded
    inner join {{ part_ages('classes') }} as people using (sex_part, age_part)
    {{ raise_fault() }}
)

select * from figures order by area_code, start_date, end_date, sex, min_age
{% endmacro %}
