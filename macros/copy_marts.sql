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

{#
    Each view as it was built and tested, but over the published tables, whose names carry no file's.

    DuckDB before 1.2 looks such names up in the database in use, not in the view's. With two
    warehouses open, a view of one would give the other's figures, so each checks which it has found.
    It does so in an argument, which is worked out before any row is read, and even if none is.
#}
{% macro copy_views(views) %}
    {% set definitions = dict(run_query(
        "select view_name, sql from duckdb_views() where database_name = current_database()"
    ).rows | map('list')) %}
    create macro build_id() as '{{ invocation_id }}';
    {% for view in views %}
        {% set query = definitions[view.name].split(' AS ', 1)[1].rstrip('; \n') %}
        create view {{ view.name }} as
        select {{ view.columns | join(', ') }}
        from ({{ query | replace(view.database ~ '.main.', '') }})
        cross join range(case when build_id() = '{{ invocation_id }}' then 1 else error(
            'This DuckDB would fill {{ view.name }} from another warehouse. Run USE on the one that you mean.'
        ) end);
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
