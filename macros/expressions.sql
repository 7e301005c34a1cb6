{# Sums of decimals are exact, so they do not depend on the order in which threads add them. #}
{% macro exact(expression) -%}
    ({{ expression }})::decimal(18, 9)
{%- endmacro %}

{# The same as round(x, places), which is seven times as slow. For tables of millions of rows. #}
{% macro rounded(expression, places) -%}
    (round(({{ expression }}) * 1e{{ places }}) / 1e{{ places }})
{%- endmacro %}

{# The next six say how names are compared. A test holds them equal to readers/lists/names.py.
   Only the first knows all scripts' letters, since such a pattern takes milliseconds to compile. #}
{% macro plain_words(text) -%}
    trim(regexp_replace(replace(lower(strip_accents({{ text }})), 'ß', 'ss'), '[^\pL\pN]+', ' ', 'g'))
{%- endmacro %}

{# Plain words without their spaces. Numbers stay apart: 1.1 is not 11. #}
{% macro joined(words) -%}
    regexp_replace({{ words }}, ' ?([^0-9 ]) ?', '\1', 'g')
{%- endmacro %}

{# Text without accents, case or punctuation. #}
{% macro plain_key(text) -%}
    {{ joined(plain_words(text)) }}
{%- endmacro %}

{# Plain words joined, without the ways in which people vary an official name. #}
{% macro loose_key(words) -%}
    {%- set links = 'd[aei]?|de(l|ll[aeo]?|i|gli)|ed?|in|nel(l[aeo]?)?|sul(l[aeo]?)?|al(l[aeo]?)?|and|of' -%}
    {%- set evened -%}
        replace(regexp_replace(regexp_replace(
            regexp_replace({{ words }}, ' (({{ links }}) )+', ' ', 'g'),
            '\b(s t[ao]|s[st]?|sant[aeio]?|saint|sankt) ', 'san ', 'g'
        ), '\bvalle\b', 'val', 'g'), 'j', 'i')
    {%- endset -%}
    {{ joined(evened) }}
{%- endmacro %}

{# Without its brackets, Cameri (NO) would be Camerino. #}
{% macro province_spelled_out(text) -%}
    regexp_replace({{ text }}, '\(([A-Za-z]{2})\) *$', ' provincia \1')
{%- endmacro %}

{# 'palermo' from the plain words 'provincia di palermo'. Null if they do not name that level. #}
{% macro without_level(words, level) -%}
    {%- set title = {
        'region': 'regione autonoma|regione?',
        'province': 'provincia autonoma|autonom(?:ous|e) provin(?:ce|z)|provin(?:cia|ce|z)|prov|p a'
            ~ '|citta metropolitana|metropolitan city|libero consorzio(?: comunale)?',
        'municipality': 'comune|citta|town|city|municipality|gemeinde|stadt',
    }[level] -%}
    nullif(regexp_replace(
        {{ words }},
        '^(?:the )?(?:{{ title }}) (?:(?:di?|del(?:l[ao]?)?|of) )?(.+)$|^(.+) (?:{{ title }})$', '\1\2'
    ), {{ words }})
{%- endmacro %}

{# 'asl bologna' from the plain words 'ausl di bologna'. Null if they name no health authority. #}
{% macro as_health_authority(words) -%}
    {%- set title = 'azienda sanitaria(?: locale| provinciale)?|(?:azienda )?(?:a?ul?ss?l?|u s l)'
        ~ '|as[lpt]?|a s [lp]|ats|apss|asu[a-z]*' -%}
    'asl ' || nullif(regexp_replace({{ words }}, '^(?:{{ title }}) (?:(?:di|dell[ao]?|del|n) )?(.+)$', '\1'), {{ words }})
{%- endmacro %}

{% macro province_of(municipality_code) -%}
    left({{ municipality_code }}, 3)
{%- endmacro %}

{# A town's name in its first language, for matching it between files. #}
{% macro name_key(column) -%}
    {{ plain_key("split_part(" ~ column ~ ", '/', 1)") }}
{%- endmacro %}

{# A date for a message: 1 March 2020. #}
{% macro in_words(day) -%}
    strftime({{ day }}, '%-d %B %Y')
{%- endmacro %}

{# Null where the denominator is zero. DuckDB's own division gives infinity or NaN there. #}
{% macro ratio(numerator, denominator) -%}
    (({{ numerator }}) / nullif({{ denominator }}, 0))
{%- endmacro %}

{% macro sql_string(text) -%}
    '{{ text | replace("'", "''") }}'
{%- endmacro %}

{# A count with its sign and thousands marks: +1,234. #}
{% macro signed(number) -%}
    if(round({{ number }}) > 0, '+', '') || format('{:,}', round({{ number }})::bigint)
{%- endmacro %}

{# The lower (side -1) or upper limit of a large negative binomial count, whose variance is
   mean × (1 + time_ratio), by Cornish and Fisher's expansion. #}
{% macro large_count_limit(mean, side) -%}
    ceil({{ mean }} + {{ side }} * {{ confidence().z }} * sqrt(({{ mean }}) * (1 + time_ratio)) + {{ ((confidence().z ** 2 - 1) / 6) | round(6) }} * (1 + 2 * time_ratio) - 0.5)
{%- endmacro %}

{# The five age groups of `small_area` and `pooled`. #}
{% macro henrys_age_groups() -%}
    ('{{ shared_constants().henrys_age_groups | join("', '") }}')
{%- endmacro %}

{# The number of the one that holds an age. #}
{% macro henrys_age_group(age) -%}
    ({% for group in shared_constants().henrys_age_groups[1:] %}({{ age }} >= {{ group[:2] }})::integer + {% endfor %}0)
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

{# The rows of one of the lists in a fit's single row. #}
{% macro part_of(fit, part, beside=none) -%}
    select {{ beside ~ ", " if beside }}unnest({{ part }}, recursive := true) from {{ fit }}
{%- endmacro %}
