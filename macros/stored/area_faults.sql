{#
    Opens a query with the CTE `verdict`: one row, with the `meant` rows of `matches` as a list, and a
    column for each fault, which holds its message or null. A macro that unpacks that list only after
    raising the faults leaves the planner no way round them.
#}
{% macro area_verdict(matches, level="null") %}
by_text as (
    select
        matches.asked_as,
        min(matches.asked_key) as asked_key,
        list(matches) as meant,
        count(matches.area_code) = 0 as is_unknown,
        min(matches.area_code) != max(matches.area_code) as is_shared,
        min(matches.area_level) = 'group' as is_group,
        count(matches.member_code) = 0 as is_empty,
        list(matches.area_code || coalesce(' (' || case
            when regexp_matches(matches.asked_as, '^\d') or matches.relation is not null then matches.area_name
            else 'in ' || provinces.area_name
        end || ')', '')) as choices
    from {{ matches }} as matches
    left join (select area_code, area_name from areas where area_level = 'province') as provinces
        on left(matches.member_code, 3) = provinces.area_code
    where matches.is_meant
    group by matches.asked_as
),

gathered as (
    select
        flatten(list(meant)) as meant,
        bool_or(asked_as is null) as has_null,
        list_sort(list(left(asked_as, 80)) filter (where is_unknown and asked_as is not null)) as unknown,
        arg_min(asked_key, asked_as) filter (where is_unknown) as unknown_key,
        list_sort(list(asked_as) filter (where is_shared)) as shared,
        arg_min(choices, asked_as) filter (where is_shared) as choices,
        min(asked_as) filter (where is_group) as first_group,
        min(asked_as) filter (where is_group and is_empty) as first_empty
    from by_text
),

worded as (
    select
        *,
        concat_ws(
            chr(10),
            {{ refusal('no-area-named', {'kind': "coalesce(%s, 'area')" % level, 'text': 'unknown[1]'}) }},
            case
                when regexp_full_match(unknown[1], '\d+') then {{ refusal('no-area-codes') }}
                else {{ refusal('no-area-nearest', {'names': nearest_names('unknown_key', level)}) }}
            end,
            {{ other_texts('unknown') }},
            {{ refusal('no-area-listed') }}
        ) as of_unknown,
        concat_ws(
            chr(10),
            {{ refusal('no-area-shared', {
                'text': 'shared[1]', 'codes': "array_to_string(list_sort(list_distinct(choices)), ', ')"
            }) }},
            case when regexp_matches(shared[1], '^\d') then {{ refusal('no-area-zeros') }} end,
            {{ other_texts('shared') }}
        ) as of_shared
    from gathered
),

verdict as (
    select
        meant,
        case when has_null then {{ refusal('no-area-null') }} end as null_fault,
        case when unknown is not null then {{ in_one('of_unknown') }} end as unknown_fault,
        case when shared is not null then {{ in_one('of_shared') }} end as shared_fault,
        '''' || first_group || ''' is a group of areas, which has no rows in the tables. '
            || 'excess_for and `mortality excess` take it. Here, name a region, a province or a town.'
            as group_fault,
        {{ refusal('no-area-group-empty', {'text': 'first_empty'}) }} as empty_group_fault
    from worded
)
{% endmacro %}

{# A sentence with a few of the texts after the first, and the number of the rest. #}
{% macro other_texts(texts) -%}
    {%- set few = {'texts': "'''' || array_to_string(%s[2:5], ''', ''') || ''''" % texts} -%}
    case
        when len({{ texts }}) > 5
            then {{ refusal('no-area-also-%s-many' % texts, dict(few, more="format('{:,}', len(%s) - 5)" % texts)) }}
        when len({{ texts }}) > 1 then {{ refusal('no-area-also-%s' % texts, few) }}
    end
{%- endmacro %}

{# Three names like the key. The largest area that has it as a part of its name comes first. #}
{% macro nearest_names(key, level) -%}
    select array_to_string(list(area_name order by likeness desc, area_name asc)[1:3], ', ')
    from (
        select
            known.area_name,
            max(jaro_winkler_similarity(known.name_key, typed.name_key) + case
                when length(typed.name_key) > 3 and contains(known.name_key, typed.name_key)
                    then 30 - known.precedence
                else 0
            end) as likeness
        from (
            select name_key, area_level, area_name, greatest(precedence, 11) as precedence from area_names
            where precedence between 10 and 19 or area_level = 'custom'
            union all
            select group_key, 'group', group_name, 15 from {{ area_groups() }}
        ) as known
        cross join (select {{ key }} as name_key) as typed
        where typed.name_key is not null and coalesce({{ level }}, known.area_level) = known.area_level
        group by known.area_name
    )
{%- endmacro %}

{# After `area_verdict`: `result`, unless one of the faults has a message. #}
{% macro unless_faults(faults, result) -%}
    case when coalesce({{ faults }}) is not null then error(coalesce({{ faults }})) else {{ result }} end
{%- endmacro %}
