-- macros/own_models.sql explains this step. dbt counts it among the models of `mine`, or it would
-- warn of that folder's hook in a project without any. models/mine/ itself is left to the user.
{{ config(materialized='view', post_hook='{{ replace_stored_macros() }}') }}
{% for table in tables_behind_macros() %}
-- depends_on: {{ ref(table) }}
{% endfor %}

select true as is_ready
