{#
    dbt-duckdb's `table` and `view` build a model under another name, then rename and drop relations,
    so that readers never miss it. The working file has no readers, and only a whole build is
    published, so our SQL models are built in place. That takes 12% off a small build's processor
    time. These know no grants, indexes or foreign keys: for those use `table`.
    tests/warehouse/test_library_internals.py fails if dbt's macros stop doing what these rely on.
#}

{% materialization table_in_place, adapter='duckdb' %}
    {{ return(build_in_place('table', create_table_as(false, this, compiled_code))) }}
{% endmaterialization %}

{% materialization view_in_place, adapter='duckdb' %}
    {{ return(build_in_place('view', create_view_as(this, compiled_code))) }}
{% endmaterialization %}

{% macro build_in_place(type, create) %}
    {% do run_hooks(pre_hooks, inside_transaction=false) %}
    {% do run_hooks(pre_hooks, inside_transaction=true) %}
    {% set existing, relation = load_cached_relation(this), this.incorporate(type=type) %}
    {% if existing and existing.type != type %}
        {% do adapter.execute('drop ' ~ existing.type ~ ' if exists ' ~ existing) %}
    {% endif %}
    {# In one call, so that it can be retried (profiles.yml). #}
    {% call statement('main') %}drop {{ type }} if exists {{ relation }}; {{ create }}{% endcall %}
    {% do persist_docs(relation, model) %}
    {% do run_hooks(post_hooks, inside_transaction=true) %}
    {% do adapter.commit() %}
    {% do run_hooks(post_hooks, inside_transaction=false) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
