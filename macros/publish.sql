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

{# Why this command must not publish, or none if every node is current and has passed. #}
{% macro reason_not_to_publish(results) %}
    {% set statuses = {} %}
    {% for result in results %}
        {% do statuses.update({result.node.unique_id: result.status | string}) %}
    {% endfor %}
    {% set passed = statuses.items() | selectattr(1, 'in', ['success', 'pass', 'warn']) | map('first') | list %}
    {% set nodes = graph.nodes.values() | selectattr('resource_type', 'in', ['model', 'seed', 'test']) | list %}

    {# None if all is current. Otherwise what changed since an earlier build, or no text. #}
    {% if flags.WHICH != 'build' or invocation_args_dict.get('empty') %}
        {% set changed = '' %}
    {% elif nodes | rejectattr('unique_id', 'in', passed) | list %}
        {% set changed = settle_build(nodes, statuses, passed) %}
    {% else %}
        {% set changed = none %}
    {% endif %}

    {% if statuses.values() | select('in', ['error', 'fail']) | list %}
        {{ return('the build failed. The published file is as it was.') }}
    {% elif changed is not none %}
        {% set cause = changed ~ ' changed on the way, so ' if changed else '' %}
        {{ return(cause ~ 'only a whole `dbt build` makes every table current and tested.') }}
    {% endif %}
    {{ return(none) }}
{% endmacro %}

{# Adds what an earlier, unpublished build left current. warehouse/resuming.py has the rules. #}
{% macro settle_build(nodes, statuses, passed) %}
    {% set described, docs = {}, [] %}
    {% for node in nodes | sort(attribute='unique_id') %}
        {% set parents = node.depends_on.get('nodes', []) | sort %}
        {% do described.update({node.unique_id: {
            'checksum': local_md5(tojson([node.raw_code, node.config, parents], sort_keys=true)),
            'parents': parents,
            'is_ephemeral': node.config.materialized == 'ephemeral',
            'has_run': node.unique_id in statuses,
            'has_passed': node.unique_id in passed,
        }}) %}
        {% if node.resource_type != 'test' %}
            {% do docs.append([node.name, node.description, node.config.meta, node.columns]) %}
        {% endif %}
    {% endfor %}
    {% set query = 'select settle_build(%s, %s)'
        % (sql_string(tojson(described)), sql_string(local_md5(tojson(docs, sort_keys=true)))) %}
    {{ return(fromjson(run_query(query)[0][0])) }}
{% endmacro %}

{# SQL that copies the marts to a new file, and renames it over the published one.
   Under `dbt retry`, `flags.WHICH` is the command that it repeats. #}
{% macro publish(results) %}
    {% if execute and flags.WHICH == 'build' and not reason_not_to_publish(results) %}
        {% set next_file = run_query('select start_publishing()')[0][0] %}
        {# Saved once, at the end, so that the next build can tell whether anybody edited it. #}
        set checkpoint_threshold = '1TB';
        {# BI tools ship DuckDB 1.x, which cannot open the newer storage formats. #}
        attach {{ sql_string(next_file) }} as published (storage_version 'v1.0.0');
        begin;
        {% for mart in marts() if not mart.config.meta.is_view %}
            {{ copy_table(mart) }}
        {% endfor %}
        {# The user's own models need no contract, so they are copied whole. #}
        {% for own in own_models() if own.relation_name %}
            {% set table = 'published.main.' ~ adapter.quote(own.alias) %}
            create table {{ table }} as select * from {{ own.relation_name }};
            comment on table {{ table }} is {{ sql_string(own.description | trim) }};
        {% endfor %}
        use published;
        {{ copy_views(marts() | selectattr('config.meta.is_view')) }}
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
    {% if execute and flags.WHICH in ('build', 'run', 'seed') %}
        {% set reason = reason_not_to_publish(results) %}
        {% if reason %}
            {% set closing = 'Not published: ' ~ reason %}
        {% else %}
            {% set lines = run_query('select line from int_summary order by position, line') %}
            {% set file, notes = run_query('select published_file(), publishing_notes()')[0] %}
            {% set closing = lines.columns[0].values() | join('\n') ~ '\n' ~ (notes or '') ~ 'Published ' ~ file
                ~ '\nNext, `mortality serve` opens the report, and `mortality excess` answers a question.' %}
        {% endif %}
        {% do log(closing) %}
        {% do run_query('select say_last(%s)' % sql_string(closing)) if invocation_args_dict.get('print', true) %}
    {% endif %}
{% endmacro %}
