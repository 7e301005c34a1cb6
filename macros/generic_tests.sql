{# The columns are never null, and name each row once. `table_keys` lists these keys.
   `rows: millions` halves the time of a long table: only keys whose hash repeats are compared. #}
{% test unique_key(model, key, rows=none) %}
{% set digest = 'if(%s is null, 0, hash(%s))' % (key | join(' is null or '), key | join(', ')) %}
select {{ key | join(', ') }}, count(*) as copies
from {{ model }}
{% if rows == 'millions' %}
    semi join (
        select digest from (select {{ digest }} as digest from {{ model }})
        qualify digest in (0, lag(digest) over (order by digest))
    ) as suspects on {{ digest }} = suspects.digest
{% endif %}
group by all
having count(*) > 1 or {{ key | join(' is null or ') }} is null
{% endtest %}

{# A condition is true in every row. Null counts as a failure. #}
{% test every_row(model, holds) %}
select * from {{ model }} where ({{ holds }}) is not true
{% endtest %}

{# An excess is a number, and lies inside its interval if it has one. #}
{% test finite_and_ordered(model) %}
{{ test_every_row(model, '
    isfinite(expected_deaths) and expected_deaths >= 0
    and coalesce(isfinite(excess_upper - excess_lower) and excess_lower < excess_upper, true)
    and coalesce(observed_deaths - expected_deaths between excess_lower - 1e-4 and excess_upper + 1e-4, true)
') }}
{% endtest %}

{# A query that lists the key of every mart, as its `unique_key` test names it, or for a view its `meta`. #}
{% macro tested_keys() %}
select null::varchar as table_name, null::integer as position, null::varchar as column_name
where false
{% set mart_names = (marts() if execute else []) | map(attribute='unique_id') | list %}
{% for test in (graph.nodes.values() if execute else []) if test.get('attached_node') in mart_names
    and test.test_metadata.name == 'unique_key' %}
    {% for column in test.test_metadata.kwargs.key %}
        union all select '{{ graph.nodes[test.attached_node].name }}', {{ loop.index }}, '{{ column.strip('"') }}'
    {% endfor %}
{% endfor %}
{% for view in (marts() if execute else []) if view.config.meta.get('key') %}
    {% for column in view.config.meta.key %}
        union all select '{{ view.name }}', {{ loop.index }}, '{{ column }}'
    {% endfor %}
{% endfor %}
order by table_name, position
{% endmacro %}
