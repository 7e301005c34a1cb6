{# The macros that are stored in the published file. They read published tables only, and must
   run in DuckDB 1.1, which has no function `if`. #}
{% macro create_stored_macros() %}
    {{ create_one_of() }};
    {{ create_area_macros() }};
    {{ create_excess_between() }};
    {{ create_excess_for() }}
{% endmacro %}

{# A date, or an error if the range is open or runs backwards. #}
{% macro checked_start(start, end) -%}
    case
        {#- DuckDB would read 16/07/23 as a day of the year 16. #}
        when coalesce(year(try_cast({{ start }} as date)), 0) < 1000
            or coalesce(year(try_cast({{ end }} as date)), 0) < 1000
            then error('Give both a first and a last day, such as ''2023-07-16'', ''2023-07-29''.')
        when try_cast({{ start }} as date) > try_cast({{ end }} as date) then error(
            'The first day, ' || {{ start }} || ', is after the last, ' || {{ end }}
            || '. Swap them.'
        )
        else try_cast({{ start }} as date)
    end
{%- endmacro %}
