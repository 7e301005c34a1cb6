{# `excess_for` by `pooled` or `pre_pandemic`. Its sums are in macros/pooled/. #}

{# Why this baseline cannot answer, and what would work. #}
{% macro model_fault(method, tables, towns='towns', question='question') %}
    select case
        when predicted.first_date is null then {{ refusal('no-baseline' if method == 'pooled' else 'no-baseline-before-event') }}
        when question.first_asked < predicted.first_date
            then {{ refusal('no-from-too-early', {'first': 'predicted.first_date', 'last': 'predicted.last_date'}) }}
        when held.year_lacking is not null then {{ refusal('no-from-without-population', {'year': 'held.year_lacking'}) }}
        when lacking.names is not null then {{ refusal('no-area-without-population', {'names': 'lacking.names'}) }}
        when not exists (select 1 from shares) then (
            select {{ refusal('no-from-in-gap', {'first': 'max(gaps.start_date)', 'last': 'min(gaps.end_date)'}) }}
            from coverage_gaps as gaps
            semi join {{ towns }} as towns on gaps.municipality_code = towns.municipality_code
            where (select min(days.calendar_date) from days) between gaps.start_date and gaps.end_date
        )
    end as message
    from {{ question }} as question
    cross join (select min(calendar_date) as first_date, max(calendar_date) as last_date from {{ tables.pooled_days }}) as predicted
    cross join (select min(year) filter (where weight is null) as year_lacking from days) as held
    cross join (
        select string_agg(areas.area_name, ', ' order by areas.area_name) as names
        from areas
        semi join {{ towns }} as towns on areas.area_code = towns.province_code
        where areas.area_code not in (select pooled_people.unit_code from pooled_people)
            and areas.parent_code not in (select pooled_people.unit_code from pooled_people)
    ) as lacking
{% endmacro %}

{% macro excess_by_model(method, tables) %}
with {{ excess_steps() }},
days as materialized ({{ days_with_factors('(%s)' % excess_days(tables.pooled_days), tables) }}),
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
        expectation.*, sizes.area_order, sizes.area_code, sizes.area_name, sizes.area_level,
        (sizes.towns - coalesce(gaps.towns_absent, 0))::integer as municipalities,
        gaps.towns_absent is null as has_all_municipalities,
        coalesce(sum(counted.observed) over so_far, 0) as observed,
        coalesce(sum(counted.late) over so_far, 0) as late_so_far,
        sizes.regions
    from ({{ expectation('pieces', '(%s)' % segment_covariances('weeks', tables)) }}) as expectation
    inner join ({{ part_sizes('towns', 'area_part, area_order, area_code, area_name, area_level') }}) as sizes using (area_part)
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

faults as (select '{{ method }}' as method, message from ({{ model_fault(method, tables) }}) as found)

{{ excess_rows("(select *, '%s' as method from (%s) as bounded)" % (method, with_count_limits('scored'))) }}
{% endmacro %}
