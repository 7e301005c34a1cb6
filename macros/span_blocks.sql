{#
    With thousands of the user's own areas, a table of estimates is too long to join and sort in
    DuckDB's memory. So a model with `meta.in_blocks_of`, a kind of span, filters on `is_in_block`,
    and `table_in_place` runs it for one range of those spans after another.
#}
{% macro is_in_block(span_number) -%}
    {{ span_number }} between coalesce(getvariable('first_span'), 0)
        and coalesce(getvariable('last_span'), 2147483647)
{%- endmacro %}

{# The statements that choose each block. Without own areas, all Italy fits in one.
   The var is for tests: the rows are the same at any size. #}
{% macro span_blocks(row_kind) %}
    {% set most_rows = var('rows_in_a_block', 4000000) %}
    {% set ranges = run_query("
        with spans as (select span_number from main.int_spans where row_kind = '%s'),
        series as (
            select count(*) as rows_a_span from main.stored_series where area_level = 'custom'
        )
        select min(span_number), max(span_number) from spans, series
        group by (span_number - (select min(span_number) from spans)) * rows_a_span // %d
        order by 1
    " % (row_kind, most_rows)) %}
    {% set blocks = [] %}
    {% for first, last in ranges.rows or [(0, 0)] %}
        {% do blocks.append('set variable first_span = %d; set variable last_span = %d' % (first, last)) %}
    {% endfor %}
    {{ return(blocks) }}
{% endmacro %}
