{# Rows are stored in the order of `meta.sorted_by`, so that a filter on it skips most of them and
   they compress well. #}
{% macro copy_table(mart) %}
    {% set table, meta = 'published.main.' ~ mart.name, mart.config.meta %}
    {% set derived = derived_columns(mart.name) %}
    create table {{ table }} (
        {% for column in mart.columns.values() %}
            {{ column.name }} {{ column.data_type }}
            {% if column.name in derived %} generated always as ({{ derived[column.name] }}) virtual {% endif %}
            {{ ',' if not loop.last }}
        {% endfor %}
    );
    insert into {{ table }}
    select {{ mart.columns | reject('in', derived) | join(', ') }} from {{ mart.relation_name }}
    {% if meta.sorted_by %} order by {{ meta.sorted_by | join(', ') }} {% endif %};
    {{ describe_mart(mart, 'table') }}
{% endmacro %}

{# Each view as it was built and tested, but over the published tables, whose names carry no file's. #}
{% macro copy_views(views) %}
    {% set definitions = dict(run_query(
        "select view_name, sql from duckdb_views() where database_name = current_database()"
    ).rows | map('list')) %}
    {{ create_build_id() }};
    {% for view in views %}
        {% set query = definitions[view.name].split(' AS ', 1)[1].rstrip('; \n') %}
        create view {{ view.name }} as
        select {{ view.columns | join(', ') }}
        from ({{ query | replace(view.database ~ '.main.', '') }})
        cross join {{ own_file(view.name) }};
        {{ describe_mart(view, 'view') }}
    {% endfor %}
{% endmacro %}

{% macro describe_mart(mart, type) %}
    comment on {{ type }} published.main.{{ mart.name }} is {{ sql_string(mart.description | trim) }};
    {% for column in mart.columns.values() %}
        comment on column published.main.{{ mart.name }}.{{ column.name }}
        is {{ sql_string(column.description | trim) }};
    {% endfor %}
{% endmacro %}
