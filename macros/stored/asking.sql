{#
    What `excess_for`, `rates_for` and their kin share: the area, sex, ages and splits of a question. With
    `split_by` there is a row for each part of it. A part has these four keys, of which those that
    are not split are constant.
#}
{% macro part_keys(rows) -%}
    {{ rows }}.area_part, {{ rows }}.time_part, {{ rows }}.sex_part, {{ rows }}.age_part
{%- endmacro %}

{% macro same_part() -%}
    using (area_part, time_part, sex_part, age_part)
{%- endmacro %}

{# Over `question` and `split`. #}
{% macro time_part(day) -%}
    case split.by_time
        when 'day' then {{ day }}
        {%- for unit in ['week', 'month', 'year'] %}
        when '{{ unit }}' then date_trunc('{{ unit }}', {{ day }})::date
        {%- endfor %}
        else question.first_asked
    end
{%- endmacro %}

{# The last columns of `question`, from `arguments`. #}
{% macro people_and_splits() %}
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
{% endmacro %}

{# After `question`: its `split`, `towns` and `strata`, and the `labels` and `people` of each part. #}
{% macro asking_steps(times, modifiers=()) %}
{% set choices_of = {'by_place': ('region', 'province', 'town', 'area'), 'by_time': times} %}
split as materialized (
    select
        {% for name, choices in choices_of.items() %}
            min(word) filter (where word in ('{{ choices | join("', '") }}')) as {{ name }},
        {% endfor %}
        bool_or(word = 'sex') as by_sex,
        bool_or(word = 'age') as by_age,
        coalesce(bool_or(word = 'running'), false) as is_running,
        count(distinct word) filter (where word not in ('sex', 'age', 'running')) as kinds,
        string_agg(distinct word, ' and ' order by word) as words
    from (
        select one_of(
            lower(trim(text)), {{ (choices_of.values() | sum(start=()) + ('sex', 'age') + modifiers) | list }}, 'split'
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
        standard_age_from,
        standard_population,
        case when by_sex then asked_strata.sex else asked_sex end as sex_part,
        case when by_age then surveillance_age_from else 0 end as age_part
    from asked_strata
    where is_covered
),

{# A region or province of which only some towns were asked for is named as a part. #}
labels as (
    select
        area_part, area_code,
        area_name || case when asked.towns < whole.towns then ' (part)' else '' end as area_name,
        area_level
    from (select area_part, count(*) as towns from towns, split where by_place != 'area' group by area_part) as asked
    inner join (
        select area_code as area_part, area_code, area_name, area_level, count(*) as towns from area_towns
        where area_code in (select area_part from towns)
        group by area_code, area_name, area_level
    ) as whole using (area_part)
    union all
    select distinct area_level || area_code, area_code, area_name, area_level from found, split
    where split.by_place = 'area'
    union all
    select '', area_code, area_name, area_level from named
),

people as (
    select
        sex_part,
        age_part,
        min(age_from) as youngest,
        nullif(max(coalesce(age_to, 999)), 999) as oldest
    from strata
    group by all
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
)
{% endmacro %}

{# Branches of a `case` over question, split, class_limits and unknown_people. #}
{% macro asking_faults() %}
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
{% endmacro %}

{# Ends a query's rows. A branch of its own, so that no empty table lets the planner skip the error. #}
{% macro raise_fault() %}
    union all by name
    select null::varchar as area_code from first_fault
    where case when message is null then false else error(message) end
{% endmacro %}
