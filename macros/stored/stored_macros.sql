{# The macros that are stored in the published file. They read published tables only, and must
   run in DuckDB 1.1, which has no function `if`. #}
{% macro create_stored_macros() %}
    {{ create_one_of() }};
    {{ create_areas_named() }};
    {{ create_find_area() }};
    {{ create_excess_between() }};
    {{ create_excess_for() }}
{% endmacro %}

{# A date, or an error if the range is open or runs backwards. #}
{% macro checked_start(start, end) -%}
    case
        when {{ start }} is null or {{ end }} is null
            then error('Give both a first and a last day, such as ''2023-07-16'', ''2023-07-29''.')
        when {{ start }}::date > {{ end }}::date then error(
            'The first day, ' || {{ start }}::date || ', is after the last, ' || {{ end }}::date
            || '. Swap them.'
        )
        else {{ start }}::date
    end
{%- endmacro %}
