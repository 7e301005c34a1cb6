{% macro marts() %}
    {{ return(models_under('marts')) }}
{% endmacro %}

{% macro models_under(folder) %}
    {{ return(
        graph.nodes.values()
        | selectattr('resource_type', 'eq', 'model')
        | selectattr('fqn.1', 'eq', folder)
        | sort(attribute='name')
        | list
    ) }}
{% endmacro %}

{# Why this command must not publish, or none if everything ran and passed. #}
{% macro reason_not_to_publish(results) %}
    {% set passed = [] %}
    {% for result in results %}
        {% if result.status | string in ('error', 'fail') %}
            {{ return('the build failed. The published file is as it was.') }}
        {% elif result.status | string in ('success', 'pass', 'warn') %}
            {% do passed.append(result.node.unique_id) %}
        {% endif %}
    {% endfor %}
    {% set left_out = graph.nodes.values()
        | selectattr('resource_type', 'in', ['model', 'seed', 'test'])
        | rejectattr('unique_id', 'in', passed)
        | list %}
    {% if left_out or invocation_args_dict.get('empty') %}
        {{ return('only a whole `dbt build` makes every table current and tested.') }}
    {% endif %}
    {{ return(none) }}
{% endmacro %}

{# Rows are stored in the order of `meta.sorted_by`, so that a filter on it skips most of them. #}
{% macro copy_mart(mart, table) %}
    {% set derived = derived_figures() if mart.config.meta.holds_estimates else {} %}
    create table {{ table }} (
        {% for column in mart.columns.values() %}
            {{ column.name }} {{ column.data_type }}
            {% if column.name in derived %} generated always as ({{ derived[column.name] }}) virtual {% endif %}
            {{ ',' if not loop.last }}
        {% endfor %}
    );
    insert into {{ table }}
    select {{ mart.columns | reject('in', derived) | join(', ') }} from {{ mart.relation_name }}
    {% if mart.config.meta.sorted_by %} order by {{ mart.config.meta.sorted_by | join(', ') }} {% endif %}
{% endmacro %}

{# SQL that copies the marts to a new file, and renames it over the published one. #}
{% macro publish(results) %}
    {% if execute and flags.WHICH in ('build', 'retry') and not reason_not_to_publish(results) %}
        {% set next_file = run_query('select start_publishing()')[0][0] %}
        {# Saved once, at the end, so that the next build can tell whether anybody edited it. #}
        set checkpoint_threshold = '1TB';
        {# BI tools ship DuckDB 1.x, which cannot open the newer storage formats. #}
        attach {{ sql_string(next_file) }} as published (storage_version 'v1.0.0');
        begin;
        {% for mart in marts() %}
            {% set table = 'published.main.' ~ mart.name %}
            {{ copy_mart(mart, table) }};
            comment on table {{ table }} is {{ sql_string(mart.description | trim) }};
            {% for column in mart.columns.values() %}
                comment on column {{ table }}.{{ column.name }}
                is {{ sql_string(column.description | trim) }};
            {% endfor %}
        {% endfor %}
        {# The user's own models need no contract, so they are copied whole. #}
        {% for own in models_under('mine') if own.relation_name %}
            {% set table = 'published.main.' ~ adapter.quote(own.alias) %}
            create table {{ table }} as select * from {{ own.relation_name }};
            comment on table {{ table }} is {{ sql_string(own.description | trim) }};
        {% endfor %}
        use published;
        {{ create_stored_macros() }};
        commit;
        use {{ target.database }};
        checkpoint published;
        detach published;
        reset checkpoint_threshold;
        select finish_publishing();
    {% endif %}
{% endmacro %}

{# The last lines of a build. dbt skips this hook if `publish` failed. #}
{% macro print_summary(results) %}
    {% if execute and flags.WHICH in ('build', 'retry', 'run', 'seed') %}
        {% set reason = reason_not_to_publish(results) %}
        {% if reason %}
            {% do print('\nNot published: ' ~ reason ~ '\n') %}
        {% else %}
            {% set lines = run_query('select line from int_summary order by position, line') %}
            {% set file, notes = run_query('select published_file(), publishing_notes()')[0] %}
            {% do print('\n' ~ lines.columns[0].values() | join('\n') ~ '\nPublished ' ~ file ~ '\n' ~ (notes or '')) %}
        {% endif %}
    {% endif %}
{% endmacro %}
