{# A message is a code and its values. The words are in src/mortality/messages/. #}

{# A notice's two columns, from pairs of a value's name and its SQL. #}
{% macro notice(code, values={}) -%}
    '{{ code }}' as code, {{ as_values(values) }} as message_values
{%- endmacro %}

{# A message as one of another's values. #}
{% macro phrase(code, values={}) -%}
    json_object('code', '{{ code }}', 'values', {{ as_values(values) }})
{%- endmacro %}

{% macro as_values(values) -%}
    json_object({% for name, value in values.items() %}'{{ name }}', {{ value }}{{ ', ' if not loop.last }}{% endfor %})
{%- endmacro %}

{# A group's different values, as a sorted list of text. #}
{% macro each(column) -%}
    list_sort(list(distinct {{ column }}))::varchar[]
{%- endmacro %}

{#
    A stored macro's refusal, or null if a value is. Its English is for a bare SQL client. A last line has
    the code and the values, between tabs, for messages/refusals.py: not every client has DuckDB's JSON.
#}
{% macro refusal(code, values={}) -%}
    {%- set words = namespace(english=shared_constants().refusals.get(code, ''), coded='') -%}
    {%- for name in values -%}
        {%- set words.english = words.english.replace('{%s}' % name, '{%d}' % loop.index0) -%}
        {%- set words.coded = words.coded ~ '\t%s={%d}' % (name, loop.index0) -%}
    {%- endfor -%}
    {#- `as_fixed_text` would turn a tab or a line's end into a space. -#}
    {%- set text = sql_string(words.english ~ '\n[' ~ code ~ words.coded ~ ']') -%}
    {%- set text = text.replace('\n', "' || chr(10) || '").replace('\t', "' || chr(9) || '") -%}
    {%- if values -%}
        format({{ text }}{% for value in values.values() %}, ({{ value }})::varchar{% endfor %})
    {%- else -%}
        ({{ text }})
    {%- endif -%}
{%- endmacro %}

{# A column with several refusals, one under another, as one: all the English, and then each coded line. #}
{% macro in_one(refusals) -%}
    rtrim(regexp_replace({{ refusals }}, '\n\[no-[^\n]*\n?', ' ', 'g'))
    || array_to_string(regexp_extract_all({{ refusals }}, '\n\[no-[^\n]*'), '')
{%- endmacro %}
