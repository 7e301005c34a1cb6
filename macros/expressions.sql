{# Sums of decimals are exact, so they do not depend on the order in which threads add them. #}
{% macro exact(expression) -%}
    ({{ expression }})::decimal(18, 9)
{%- endmacro %}

{# The same as round(x, places), which is seven times as slow. For tables of millions of rows. #}
{% macro rounded(expression, places) -%}
    (round(({{ expression }}) * 1e{{ places }}) / 1e{{ places }})
{%- endmacro %}

{# Text without accents, case or punctuation. #}
{% macro plain_key(text) -%}
    regexp_replace(lower(strip_accents({{ text }})), '[^\pL\pN]', '', 'g')
{%- endmacro %}

{# A town's name in its first language, for matching it between files. #}
{% macro name_key(column) -%}
    regexp_replace(lower(strip_accents(split_part({{ column }}, '/', 1))), '[^a-z0-9]', '', 'g')
{%- endmacro %}

{# A date for a message: 1 March 2020. #}
{% macro in_words(day) -%}
    strftime({{ day }}, '%-d %B %Y')
{%- endmacro %}

{% macro days_in_words(first, last) -%}
    {{ in_words(first) }} || case when {{ first }} = {{ last }} then '' else ' to ' || {{ in_words(last) }} end
{%- endmacro %}

{# Null where the denominator is zero. DuckDB's own division gives infinity or NaN there. #}
{% macro ratio(numerator, denominator) -%}
    (({{ numerator }}) / nullif({{ denominator }}, 0))
{%- endmacro %}

{% macro sql_string(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}

{# The first few of a group's values, for a message. #}
{% macro few(column) -%}
    array_to_string(list_sort(list(distinct {{ column }}))[:8], ', ')
    || if(count(distinct {{ column }}) > 8, ' and ' || count(distinct {{ column }}) - 8 || ' more', '')
{%- endmacro %}

{# A count with its sign and thousands marks: +1,234. #}
{% macro signed(number) -%}
    if(round({{ number }}) > 0, '+', '') || format('{:,}', round({{ number }})::bigint)
{%- endmacro %}

{# The 2.5th (side -1) or 97.5th percentile of a large negative binomial count, whose variance is
   mean × (1 + time_ratio), by Cornish and Fisher's expansion. #}
{% macro large_count_limit(mean, side) -%}
    ceil({{ mean }} + {{ side }} * 1.959964 * sqrt(({{ mean }}) * (1 + time_ratio)) + 0.473576 * (1 + 2 * time_ratio) - 0.5)
{%- endmacro %}

{# The five age groups of `small_area` and `pooled`. #}
{% macro henrys_age_groups() -%}
    ('0-59', '60-69', '70-79', '80-89', '90+')
{%- endmacro %}

{# Ends a query: the rows of a CTE that has `area_code`, with the area's name and level. #}
{% macro with_area_names(rows) -%}
select
    {{ rows }}.*,
    named_areas.area_level,
    named_areas.area_name
from {{ rows }}
inner join {{ ref('int_areas') }} as named_areas on {{ rows }}.area_code = named_areas.area_code
{%- endmacro %}
