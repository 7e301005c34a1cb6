{# The macros that are stored in the published file. They read published tables only, and must
   run in DuckDB 1.1, which has no function `if`. #}
{% macro create_stored_macros() %}
    {{ create_one_of() }};
    {{ create_day_of() }};
    {{ create_areas_named() }};
    {{ create_find_area() }};
    create macro towns_of(area) as table (select t.area_code, t.area_name, t.area_level, t.municipality_code from area_towns t join areas_named(coalesce(area, 'IT')) n using (area_code));
    {{ create_excess_between() }};
    {{ create_excess_for() }}
{% endmacro %}

{# A date, or an error if the range is open or runs backwards. #}
{% macro checked_start(start, end) -%}
    case
        when day_of({{ start }}, 'first') > day_of({{ end }}, 'last') then error(
            'The first day, ' || {{ start }} || ', is after the last, ' || {{ end }}
            || '. Swap them.'
        )
        else try_cast({{ start }} as date)
    end
{%- endmacro %}
