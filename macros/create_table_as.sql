{#
    profiles.yml tries a model again if the one beside it left it no memory. Under a contract, dbt-duckdb
    creates the table and then fills it, so a second try would stop at the first one's empty table.
#}
{% macro create_table_as(temporary, relation, compiled_code, language='sql') -%}
    {% if language == 'sql' and not temporary and relation.identifier.endswith('__dbt_tmp') -%}
        drop table if exists {{ relation }};
    {% endif -%}
    {{ dbt.create_table_as(temporary, relation, compiled_code, language, **kwargs) }}
{%- endmacro %}
