{# A query that lists every published table, from its `meta`. A model of the user's own may have none. #}
{% macro guide_rows() %}
select
    null::varchar as table_name, null::varchar as tier, null::varchar as kind, null::varchar as method,
    null::varchar as question
where false
{% for table in (marts() + own_models() if execute else []) if table.relation_name %}
    {% set is_own = table.fqn[1] == 'mine' %}
    {% set defaults = {'tier': 'studies', 'kind': 'filter', 'question': table.description | trim or 'A table of your own.'} %}
    {% set meta = dict(defaults if is_own else {}, **table.config.meta) %}
    union all select {{ sql_string(table.alias) }}
    {%- for field in ['tier', 'kind', 'method', 'question'] %}, {{ sql_string(meta[field]) if meta.get(field) else 'null' }}{% endfor %}
{% endfor %}
{% endmacro %}
