{#
    The stored macros read the marts without a `ref`, so dbt cannot know that a model which calls
    one must wait for them. `int_stored_macros` waits for the marts that they read, and then makes the macros in
    the working file, and a hook puts it before each of the user's models that may call one.
#}

{% macro own_models() %}
    {{ return(models_under('mine') | rejectattr('name', 'eq', 'int_stored_macros') | list) }}
{% endmacro %}

{# A test holds this list to the macros' text. #}
{% macro tables_behind_macros() %}
    {{ return(pooled_tables().keys() | list + [
        'area_names', 'area_towns', 'areas', 'build_info', 'coverage', 'daily_mortality', 'excess_estimates',
        'level_cells', 'level_years', 'outlook', 'registered_covid_daily', 'stand_in_deaths', 'stored_spans',
        'groupings', 'heat_strength', 'temperature_risk',
        'historical_limits', 'stand_in_deaths_by_class', 'pre_pandemic_covariances', 'pre_pandemic_days',
        'pre_pandemic_people', 'pre_pandemic_rates', 'pre_pandemic_weeks',
    ]) }}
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
