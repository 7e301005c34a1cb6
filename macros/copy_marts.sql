{% macro copy_marts(next_file) %}
    {% set summary = run_query('select line from int_summary order by position, line').columns[0].values() %}
    {# Saved once, at the end, so that the next build can tell whether anybody edited it. #}
    set checkpoint_threshold = '1TB';
    {# BI tools ship DuckDB 1.x, which cannot open the newer storage formats. #}
    attach {{ sql_string(next_file) }} as published (storage_version 'v1.0.0');
    begin;
    {% for mart in marts() if mart.config.materialized != 'view' %}
        {{ copy_table(mart) }}
    {% endfor %}
    {# The user's own models need no contract, so they are copied whole. #}
    {% for own in own_models() if own.relation_name %}
        create table published.main.{{ adapter.quote(own.alias) }} as select * from {{ own.relation_name }};
        {{ describe(own, 'table', adapter.get_columns_in_relation(api.Relation.create(own.database, own.schema, own.alias))) }}
    {% endfor %}
    use published;
    {{ create_build_id() }};
    {{ copy_views(marts() | selectattr('config.materialized', 'eq', 'view') | list) }}
    {{ create_stored_macros() }};
    commit;
    use {{ adapter.quote(target.database) }};
    checkpoint published;
    detach published;
    reset checkpoint_threshold;
    select put_in_place({{ sql_string(summary | join('\n')) }});
{% endmacro %}

{# A column that follows from the others of its row takes no room. #}
{% macro copy_table(mart) %}
    {% set derived = derived_columns(mart.name) %}
    create table published.main.{{ mart.name }} (
        {% for column in mart.columns.values() %}
            {{ column.name }} {{ column.data_type }}
            {% if column.name in derived %} generated always as ({{ derived[column.name] }}) virtual {% endif %}
            {{ ',' if not loop.last }}
        {% endfor %}
    );
    insert into published.main.{{ mart.name }}
    select {{ mart.columns | reject('in', derived) | join(', ') }} from {{ mart.relation_name }};
    {{ describe(mart, 'table', mart.columns.values()) }}
{% endmacro %}

{# Each view as it was built and tested, but over the published tables, whose names carry no file's. #}
{% macro copy_views(views) %}
    {% set definitions = dict(run_query(
        "select view_name, sql from duckdb_views() where database_name = current_database()"
    ).rows | map('list')) %}
    {% set waiting = views | map(attribute='unique_id') | list %}
    {% for _ in views %}
        {% for view in views if view.unique_id in waiting and not view.depends_on.nodes | select('in', waiting) | list %}
            {% do waiting.remove(view.unique_id) %}
            {% set query = definitions[view.name].split(' AS ', 1)[1].rstrip('; \n') %}
            create view {{ view.name }} as
            select {{ view.columns | join(', ') }}
            from ({{ modules.re.sub('"?%s"?\\.main\\.' % modules.re.escape(view.database), '', query) }})
            cross join {{ own_file(view.name) }};
            {{ describe(view, 'view', view.columns.values()) }}
        {% endfor %}
    {% endfor %}
{% endmacro %}

{% macro describe(model, type, columns) %}
    {% set table = 'published.main.' ~ adapter.quote(model.alias) %}
    comment on {{ type }} {{ table }} is {{ sql_string(model.description | trim) }};
    {% for column in columns if column.name in model.columns %}
        comment on column {{ table }}.{{ adapter.quote(column.name) }}
        is {{ sql_string(model.columns[column.name].description | trim) }};
    {% endfor %}
{% endmacro %}
