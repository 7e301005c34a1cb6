{# Which classes: one row per sex and age class that is asked for, with its part. Every fault is an error here. #}
{% macro create_asked_classes() %}
create macro asked_classes(sex, min_age, max_age, split_by) as table ({{ asked_classes_query() }})
{% endmacro %}

{% macro asked_classes_query() %}
with question as (
    select
        case
            when lower(trim(sex)) in ('male', 'm', 'men', 'maschi', 'uomini') then 'male'
            when lower(trim(sex)) in ('female', 'f', 'women', 'femmine', 'donne') then 'female'
            else one_of(coalesce(lower(trim(sex)), 'all'), ['all', 'female', 'male'], 'sex')
        end as asked_sex,
        case when min_age is null then 0 else try_cast(min_age as double) end as youngest,
        case when max_age is null then 999 else try_cast(max_age as double) end as oldest,
        {{ split_word('sex') }} != '' as by_sex,
        {{ split_word('age') }} != '' as by_age
),

classes as (
    select
        question.*,
        strata.*,
        strata.sex as stratum_sex,
        strata.age_from between question.youngest and question.oldest
        and question.asked_sex in (strata.sex, 'all') as is_asked
    from coverage_by_stratum as strata
    cross join question
),

gathered as (
    select
        list({
            'stratum_sex': stratum_sex, 'age_from': age_from, 'age_to': age_to,
            'standard_age_from': standard_age_from, 'standard_population': standard_population,
            'sex_part': case when by_sex then stratum_sex else asked_sex end,
            'age_part': case when by_age then surveillance_age_from else 0 end
        }) filter (where is_asked and is_covered) as chosen,
        min(youngest) as first_age,
        min(oldest) as last_age,
        -- The nearest ages at which a class begins or ends.
        max(age_from) filter (where age_from <= youngest) as start_below,
        min(age_from) filter (where age_from >= youngest) as start_above,
        max(age_to) filter (where age_to <= oldest) as end_below,
        min(age_to) filter (where age_to >= oldest) as end_above,
        list(stratum_sex) filter (where is_covered) as sexes_held,
        list(coalesce(age_to, 999)) filter (where is_covered) as ends_held,
        min(age_from) filter (where is_covered) as youngest_held,
        bool_or(is_asked and not is_covered) as lacks_some,
        bit_or(1 + (stratum_sex = 'male')::integer) filter (where is_asked)
        > bit_or(1 + (stratum_sex = 'male')::integer) filter (where is_asked and is_covered) as lacks_sex
    from classes
)

{% set start = {'age': "printf('%g', first_age)", 'below': 'start_below'} %}
{% set end = {'age': "printf('%g', last_age)", 'below': 'end_below'} %}
{% set held = {
    'sexes': "array_to_string(list_sort(list_distinct(sexes_held)), ' and ')", 'youngest': 'youngest_held'
} %}
select unnest(case
    when first_age + last_age is null then error({{ refusal('no-ages-unreadable') }})
    when first_age > last_age or first_age < 0 then error({{ refusal('no-ages-reversed') }})
    when first_age != start_below then error(coalesce(
        {{ refusal('no-ages-start', dict(start, above='start_above')) }}, {{ refusal('no-ages-start-late', start) }}
    ))
    when last_age < 999 and last_age != end_below then error(coalesce(
        {{ refusal('no-ages-end', dict(end, above='end_above')) }}, {{ refusal('no-ages-end-late', end) }}
    ))
    when chosen is null or (lacks_sex and len(sexes_held) > 1)
        or (lacks_some and not lacks_sex and (first_age > 0 or last_age < 999)) then error(coalesce(
        {{ refusal('no-ages-filtered-both-ends', dict(held, oldest='nullif(list_max(ends_held), 999)')) }},
        {{ refusal('no-ages-filtered', held) }}
    ))
    else chosen
end, recursive := true)
from gathered
{% endmacro %}
