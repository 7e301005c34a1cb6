{#
    The stored macros read the marts without a `ref`, so dbt cannot know that a model which calls
    one must wait for them. `int_stored_macros` waits for every mart and then makes the macros in
    the working file, and a hook puts it before each of the user's models that may call one.
#}

{% macro own_models() %}
    {{ return(models_under('mine') | rejectattr('name', 'eq', 'int_stored_macros') | list) }}
{% endmacro %}

{# `graph` is empty while dbt parses, which is when it notes each `ref`. But it has listed the
   project's files by then, and `ref` holds that list. That is no public API, but it spares a list
   of over 60 refs, in which a slip would let a model read a stale table. tests/builds/test_own_models.py
   fails if dbt moves it. sqlfluff has no `builtins`. #}
{% macro ref_every_mart() %}
    {% if not execute and builtins is defined %}
        {% for file in builtins.ref.manifest.files.values() if file.project_name == project_name %}
            {% set mart = modules.re.fullmatch(
                'models/marts/(?:.*/)?(\\w+)\\.sql', file.path.original_file_path | replace('\\', '/')
            ) %}
            {% do ref(mart[1]) if mart %}
        {% endfor %}
    {% endif %}
{% endmacro %}

{% macro replace_stored_macros() %}
    {% if execute %}
        {{ modules.re.sub('(?i)create\\s+macro', 'create or replace macro', create_build_id() ~ ';' ~ create_stored_macros()) }}
    {% endif %}
{% endmacro %}

{# A Jinja macro may hide a call, so a model that uses one of the project's also waits. #}
{% macro wait_for_stored_macros() %}
    {% if not execute and model.name != 'int_stored_macros' %}
        {% set stored = modules.re.findall('(?i)create\\s+macro\\s+(\\w+)', create_stored_macros()) %}
        {% set called = modules.re.findall('(\\w+)"?\\s*\\(', model.raw_code) %}
        {% if called | map('lower') | select('in', stored) | list
            or called | select('in', context[project_name]) | list %}
            {% do ref('int_stored_macros') %}
        {% endif %}
    {% endif %}
{% endmacro %}
