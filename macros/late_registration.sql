{# The standard deviation of `late` deaths in an area that touches so many of Italy's regions. #}
{% macro late_deaths_sd(late, national_sd, regions) -%}
    {#- A region's delays differ from the nation's by a factor of up to two or so. -#}
    {%- set regional_sd = 0.4 -%}
    sqrt({{ late }} + pow({{ late }}, 2) * (
        pow({{ national_sd }}, 2) + {{ regional_sd ** 2 }} * greatest(1 / {{ regions }} - 1 / 20, 0)
    ))
{%- endmacro %}
