{#
    With `split_by` an answer has a row for each part of the question. A part has these four keys, of
    which those that are not split are constant.
#}
{% macro part_keys() -%}
    area_part, time_part, sex_part, age_part
{%- endmacro %}

{% macro same_part() -%}
    using ({{ part_keys() }})
{%- endmacro %}

{# `split_by` may be a list or words between commas. Its text serves for both. #}
{% macro split_text() -%}
    coalesce(lower(split_by::varchar), '')
{%- endmacro %}

{# The word of a kind in `split_by`, or ''. A place is whatever `others` do not name. #}
{% macro split_word(kind, others=none) -%}
    {%- if kind == 'place' -%}
        regexp_extract({{ without_words(others) }}, '[^\[\], ]+')
    {%- else -%}
        regexp_extract({{ split_text() }}, '\b({{ time_splits() | join('|') if kind == 'time' else kind }})\b')
    {%- endif -%}
{%- endmacro %}

{% macro without_words(words) -%}
    regexp_replace({{ split_text() }}, '\b(null|' || array_to_string({{ words }}, '|') || ')\b', '', 'g')
{%- endmacro %}

{# A message if `split_by` names two places or two times. Uncast, DuckDB 1.1 folds it to a null integer. #}
{% macro split_fault(others) -%}
    case when len(list_distinct(regexp_extract_all({{ without_words(others) }}, '[^\[\], ]+'))) > 1
        or len(list_distinct(regexp_extract_all({{ split_text() }}, '\b({{ time_splits() | join('|') }})\b'))) > 1
    then {{ refusal('no-by-two-of-a-kind', {
        'splits': "array_to_string(list_sort(list_distinct(regexp_extract_all(%s, '\\w+'))), ' and ')" % split_text()
    }) }} end::varchar
{%- endmacro %}

{# The name of each part of `towns`, and the ages of each part of `classes`. #}
{% macro part_labels(towns) -%}
    (select distinct area_part, area_order, area_code, area_name, area_level from {{ towns }})
{%- endmacro %}

{% macro part_ages(classes) -%}
    (
        select sex_part, age_part, min(age_from) as youngest, nullif(max(coalesce(age_to, 999)), 999) as oldest
        from {{ classes }}
        group by sex_part, age_part
    )
{%- endmacro %}

{# Ends a query's rows. A branch of its own, so that no empty table lets the planner skip the error. #}
{% macro raise_fault() %}
    union all by name
    select null::varchar as area_code from first_fault
    where case when message is null then false else error(message) end
{% endmacro %}

{#
    A long query as fixed text, which each client parses for itself. DuckDB 1.1 drops `materialized`
    from a stored query, and then takes ten seconds to plan it.
#}
{% macro as_fixed_text(query, name) -%}
    query({{ if_own_file(name, on_one_line(query)) }})
{%- endmacro %}

{% macro on_one_line(query) -%}
    {{ sql_string(modules.re.sub('(?m)(^|  )-- .*$', '', query).split() | join(' ')) }}
{%- endmacro %}
