{# The first thing that is wrong with a question, and what would work. #}
{% macro fault_steps() %}
predicted as (
    select min(calendar_date) as first_date, max(calendar_date) as last_date from pooled_days
),

{# The nearest ages at which a class begins or ends. #}
class_limits as (
    select
        max(age_from) filter (where age_from <= youngest) as start_below,
        min(age_from) filter (where age_from >= youngest) as start_above,
        max(age_to) filter (where age_to <= oldest) as end_below,
        min(age_to) filter (where age_to >= oldest) as end_above,
        min(age_from) filter (where is_covered) as youngest_known,
        max(coalesce(age_to, 999)) filter (where is_covered) as oldest_known,
        count(*) filter (where is_covered) = 1 as is_one_series
    from coverage_by_stratum
    cross join question
),

unknown_people as (
    select
        count(distinct asked_strata.sex) > count(distinct asked_strata.sex) filter (where is_covered)
            as lacks_sex,
        not bool_and(is_covered) as lacks_some
    from asked_strata
),

without_population as (
    select string_agg(distinct areas.area_name, ', ' order by areas.area_name) as names
    from known_towns
    inner join areas on known_towns.province_code = areas.area_code
    anti join (select year, municipality_code from pooled_towns) as shares
        on known_towns.year = shares.year and known_towns.municipality_code = shares.municipality_code
),

first_fault as (
    select case
        when predicted.first_date is null
            then 'This file has no pooled baseline, which needs five earlier years of deaths and '
            || 'population: see the table data_quality. excess_between(first day, last day) needs only deaths.'
        when question.first_asked < predicted.first_date
            then 'The baseline starts on ' || predicted.first_date || ', since it needs five earlier '
            || 'years. Ask for days from then to ' || predicted.last_date || '.'
        when not exists (select 1 from days)
            then 'The data has none of those days. It runs to ' || predicted.last_date
            || ', and the table calendar says which days it covers.'
        when exists (select 1 from days where weight is null)
            then 'The baseline lacks ' || (select min(year) from days where weight is null)
            || ', which has no population. Ask for other days, or add that year''s population.'
        when split.kinds > (split.by_place is not null)::integer + (split.by_time is not null)::integer
            then 'A question cannot be split by ' || split.words || ' at once. Give at most one '
            || 'split of places and one of time.'
        when question.youngest + question.oldest is null
            then 'Ages are numbers, such as min_age := 65, max_age := 84. For 65+, leave max_age out.'
        when question.youngest > question.oldest or question.youngest < 0
            then 'min_age must be 0 or more, and not above max_age.'
        when question.youngest != start_below
            then printf('Ages come in classes, and none starts at %g. Use min_age ', question.youngest)
            || concat_ws(' or ', start_below, start_above) || '.'
        when question.oldest < 999 and question.oldest != end_below
            then printf('Ages come in classes, and none ends at %g. Use max_age ', question.oldest)
            || end_below || ' or ' || coalesce(end_above::varchar, 'leave it out') || '.'
        when not exists (select 1 from strata)
            or (lacks_sex and not is_one_series)
            or (lacks_some and not lacks_sex and (question.youngest > 0 or question.oldest < 999))
            then 'The deaths file was filtered, and lacks some of those people. It holds '
            || (select string_agg(distinct held.sex, ' and ') from coverage_by_stratum as held where is_covered)
            || ' deaths from age ' || youngest_known || coalesce(' to ' || nullif(oldest_known, 999), '')
            || '. The table coverage_by_stratum lists the classes.'
        when not exists (select 1 from known_towns)
            then 'No town there reported any of those days: ' || (
                select 'the gap runs from ' || max(first_missing) || ' to ' || min(last_missing)
                from gaps where (select min(calendar_date) from days) between first_missing and last_missing
            ) || '. Ask for other days. The table coverage_gaps lists what each town lacks.'
        when without_population.names is not null
            then 'The baseline needs population, which is missing for ' || without_population.names
            || '. Add it (see the table data_quality), or use excess_between(first day, last day).'
    end as message
    from question, split, predicted, class_limits, unknown_people, without_population
),

fault as (
    select message from first_fault where message is not null
)
{% endmacro %}
