{# The standard deviation of `late` deaths in an area that touches so many of Italy's regions. #}
{% macro late_deaths_sd(late, national_sd, regions) -%}
    {#- A region's delays differ from the nation's by a factor of up to two or so. -#}
    {%- set regional_sd = 0.4 -%}
    sqrt({{ late }} + pow({{ late }}, 2) * (
        pow({{ national_sd }}, 2) + {{ regional_sd ** 2 }} * greatest(1 / {{ regions }} - 1 / 20, 0)
    ))
{%- endmacro %}

{# Each corrected figure, from the other columns of its row. The doubt about late deaths is
   independent of the baseline's, so each side of the interval grows in quadrature. #}
{% macro corrected_figures() %}
    {% set side = 'round(excess_deaths + late_deaths %s sqrt(pow(excess_deaths - %s, 2) + pow(1.959964 * late_deaths_sd, 2)), 4)' %}
    {{ return({
        'corrected_excess_deaths': 'round(excess_deaths + late_deaths, 4)',
        'corrected_excess_lower': side % ('-', 'excess_lower'),
        'corrected_excess_upper': side % ('+', 'excess_upper'),
    }) }}
{% endmacro %}

{% macro corrected_columns() -%}
    {% for name, expression in corrected_figures().items() -%}
        {{ expression }} as {{ name }}{{ ', ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
