{# Ends the select list of every answer: which build gave it, and its last day of deaths. #}
{% macro stamp_columns() -%}
    {%- set info = run_query('select stamp, last_date from build_info')[0] if execute and run_query is defined else ['', ''] -%}
    '{{ info[0] }}' as stamp, '{{ info[1] }}'::date as data_to
{%- endmacro %}

{% macro project_folder() -%}
    {{ invocation_args_dict.get('project_dir', '') if invocation_args_dict is defined else '' }}
{%- endmacro %}
