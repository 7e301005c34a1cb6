{#
    dbt-duckdb's `table` and `view` build a model under another name, then rename and drop relations,
    so that readers never miss it. The working file has no readers, and only a whole build is
    published, so our models are built in place. That takes 12% off a small build's processor
    time. These know no grants, indexes or foreign keys: for those use `table`.
    A table is left as it is if nothing that it rests on has changed: see warehouse/reusing.py.
    So a model that reads a file, the clock or anything else but its refs must use `table`.
    tests/warehouse/test_library_internals.py fails if dbt's macros stop doing what these rely on.
#}

{% materialization table_in_place, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% set code = local_md5(tojson([compiled_code, model.columns, model.config], sort_keys=true)) %}
    {% set recipe = "('%s', '%s', %s::varchar[])" % (this.identifier, code, model.refs | map(attribute='name') | list) %}
    {% set existing = load_cached_relation(this) %}
    {% set may_stay = existing and existing.is_table and not flags.FULL_REFRESH %}
    {% if may_stay and run_query('select is_current' ~ recipe)[0][0] %}
        {% call noop_statement('main', message='KEPT', code='KEPT') %}{% endcall %}
        {{ return({'relations': [existing]}) }}
    {% endif %}
    {% set relation = clear_the_place('table', existing) %}
    {% if model.language == 'python' %}
        {% do adapter.execute('drop table if exists ' ~ relation) if existing %}
        {% call statement('main', language='python') -%}
            {{- create_table_as(false, relation, compiled_code, 'python') }}
        {%- endcall %}
        {% do adapter.execute('select note_made' ~ recipe) %}
    {% else %}
        {% set row_kind = model.config.meta.get('in_blocks_of') %}
        {% set blocks = span_blocks(row_kind) if row_kind else [] %}
        {# In one call, so that it can be retried (profiles.yml). #}
        {% call statement('main') -%}
            drop table if exists {{ relation }};
            {{ blocks | first }};
            {{ create_table_as(false, relation, compiled_code) }};
            {% for block in blocks[1:] %}
                {{ block }}; insert into {{ relation }} by name ({{ compiled_code }});
            {% endfor %}
            {{ 'reset variable first_span; reset variable last_span;' if blocks }}
            select note_made{{ recipe }}
        {%- endcall %}
    {% endif %}
    {{ return(finish_in_place(relation)) }}
{% endmaterialization %}

{% materialization view_in_place, adapter='duckdb' %}
    {% set relation = clear_the_place('view', load_cached_relation(this)) %}
    {% call statement('main') -%}
        drop view if exists {{ relation }}; {{ create_view_as(relation, compiled_code) }}
    {%- endcall %}
    {{ return(finish_in_place(relation)) }}
{% endmaterialization %}

{% macro clear_the_place(type, existing) %}
    {% do run_hooks(pre_hooks, inside_transaction=false) %}
    {% do run_hooks(pre_hooks, inside_transaction=true) %}
    {% if existing and existing.type != type %}
        {% do adapter.execute('drop ' ~ existing.type ~ ' if exists ' ~ existing) %}
    {% endif %}
    {{ return(this.incorporate(type=type)) }}
{% endmacro %}

{% macro finish_in_place(relation) %}
    {% do persist_docs(relation, model) %}
    {% do run_hooks(post_hooks, inside_transaction=true) %}
    {% do adapter.commit() %}
    {% do run_hooks(post_hooks, inside_transaction=false) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
