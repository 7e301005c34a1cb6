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

{# Whether this command had every model, seed and test to do: a whole `dbt build`, or a `dbt retry` of one. #}
{% macro scope_of(results) %}
    {% set nodes = graph.nodes.values() | selectattr('resource_type', 'in', ['model', 'seed', 'test'])
        | rejectattr('config.materialized', 'eq', 'ephemeral') | map(attribute='unique_id') %}
    {% set given = invocation_args_dict %}
    {% if flags.WHICH != 'build' or given.get('empty') %}
        {{ return('part') }}
    {% elif not nodes | reject('in', results | map(attribute='node.unique_id') | list) | list %}
        {{ return('whole') }}
    {% elif given.get('select') or given.get('exclude') or given.get('selector') or given.get('resource_types')
        or (given.get('exclude_resource_types') or []) | reject('eq', 'unit_test') | list %}
        {{ return('part') }}
    {% endif %}
    {{ return('rest') }}
{% endmacro %}

{# Copies the marts to a new file, which the plugin renames over the published one. It computes nothing. #}
{% macro publish(results) %}
    {% if execute and flags.WHICH in ('build', 'run') %}
        {% set failures = results | selectattr('status', 'in', ['error', 'fail', 'skipped']) | list %}
        {% set said = sql_string(tojson(failures | map(attribute='message') | map('string') | list)) %}
        {% set next_file = run_query("select end_build('%s', %s)" % (scope_of(results), said))[0][0] %}
        {{ copy_marts(next_file) if next_file }}
    {% endif %}
{% endmacro %}
