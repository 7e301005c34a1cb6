{# The macros that are stored in the published file. They read published tables only, and must
   run in DuckDB 1.1, which has no function `if`. #}
{% macro create_stored_macros() %}
    {{ create_one_of() }};
    {{ create_day_of() }};
    {{ create_chance_margin() }};
    {{ create_area_macros() }};
    {{ create_asked_towns() }};
    {{ create_asked_days() }};
    {{ create_asked_classes() }};
    {{ create_excess_between() }};
    {{ create_excess_for() }};
    {{ create_towns_in_period() }};
    {{ create_rest_of() }};
    {{ create_compare_for() }};
    {{ create_rates_for() }};
    {{ create_life_cells_for() }};
    {{ create_why_for() }};
    {{ create_outlook_for() }};
    {{ create_heat_waves_for() }}
{% endmacro %}

{# A date, or an error if the range is open or runs backwards. #}
{% macro checked_start(start, end) -%}
    case
        when day_of({{ start }}, 'first') > day_of({{ end }}, 'last') then error(
            {{ refusal('no-from-reversed', {'first': start, 'last': end}) }}
        )
        else try_cast({{ start }} as date)
    end
{%- endmacro %}
