{#
    dbt-duckdb builds a model under another name, then renames and drops relations, so that readers
    never miss it. Each such step costs dbt more than most models cost DuckDB. The working file has
    no readers, and only a whole build is published, so here a model is built in place.
#}

{% materialization table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {% if model.language == 'sql' and enforced_constraint_types() %}
        {# A table that a foreign key may point at cannot simply be dropped. #}
        {{ return(dbt.materialization_table_duckdb()) }}
    {% endif %}
    {% set relation = before_building('table') %}
    {# dbt runs a Python model only from the materialization itself. #}
    {% call statement('main', language=model.language) -%}
        {{ create_table_as(false, relation, compiled_code, model.language) }}
    {%- endcall %}
    {% do create_indexes(relation) %}
    {{ return(after_building(relation)) }}
{% endmaterialization %}

{% materialization view, adapter='duckdb' %}
    {% set relation = before_building('view') %}
    {% call statement('main') -%}
        {{ create_view_as(relation, compiled_code) }}
    {%- endcall %}
    {{ return(after_building(relation)) }}
{% endmaterialization %}

{% macro before_building(type) %}
    {% do run_hooks(pre_hooks, inside_transaction=false) %}
    {% do run_hooks(pre_hooks, inside_transaction=true) %}
    {% set existing = load_cached_relation(this) %}
    {% if existing %}
        {% do adapter.execute('drop ' ~ existing.type ~ ' if exists ' ~ existing) %}
    {% endif %}
    {{ return(this.incorporate(type=type)) }}
{% endmacro %}

{% macro after_building(relation) %}
    {% do persist_docs(relation, model) %}
    {% do run_hooks(post_hooks, inside_transaction=true) %}
    {% do adapter.commit() %}
    {% do run_hooks(post_hooks, inside_transaction=false) %}
    {{ return({'relations': [relation]}) }}
{% endmacro %}
