{#
    DuckDB looks up the tables that a stored macro names in the database in use, not in the macro's
    own, and before 1.2 it does so for views too. With two warehouses open, one would give the
    other's figures. So each has a `value` that is an error in any other file. In the argument of a
    table function, it is worked out before any row is read, and even if none is.
#}
{% macro if_own_file(name, value) -%}
    case when build_id() = '{{ invocation_id }}' then {{ value }} else error(
        'DuckDB would fill {{ name }} from another warehouse. Run USE on the one that you mean.'
    ) end
{%- endmacro %}

{% macro own_file(name) -%}
    range({{ if_own_file(name, 1) }}) as own_file
{%- endmacro %}

{% macro create_build_id() %}
create macro build_id() as '{{ invocation_id }}'
{% endmacro %}

{# The macros of an attached file of schema_version 3 or less have no such check. But each calls
   this file's `towns_of` or `day_of`, which can see that the query named another file. #}
{% macro other_file_fault() -%}
    case when not ends_with('.' || lower(current_database()), coalesce(nullif(regexp_extract(
        lower(current_query()), '(\w+)"?\.(main\.)?(excess_between|(excess|compare|rates|why|outlook|heat_waves)_for) *\(', 1
    ), 'main'), '')) then 'DuckDB would answer from another warehouse. Run USE on the one that you mean.' end
{%- endmacro %}
