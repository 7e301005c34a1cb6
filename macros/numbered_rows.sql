{# The estimates of one kind of span, with numbers in place of their labels. Rows are sorted by
   `like_spans`, an expression that the spans with like figures share, so that they compress well. #}
{% macro stored_estimates(row_kind, like_spans) -%}
select * replace (method::varchar as method) from (
    select
        estimates.* exclude (area_code, sex, age_group),
        series.series_number
    from {{ ref('int_estimates') }} as estimates
    inner join {{ ref('int_spans') }} as spans on estimates.span_number = spans.span_number
    {{ join_series('estimates') }}
    where spans.row_kind = '{{ row_kind }}'
    order by estimates.method, {{ like_spans }}, series.series_number, estimates.span_number
)
{%- endmacro %}

{# Millions of rows sort in a third of the time with this in place of the method's name. #}
{% macro as_method(name) -%}
    {{ name }}::enum('historical_mean', 'historical_rate', 'negative_binomial', 'pooled', 'small_area')
{%- endmacro %}

{% macro join_series(rows) -%}
inner join {{ ref('stored_series') }} as series
    on {{ rows }}.area_code = series.area_code
    and {{ rows }}.sex = series.sex
    and {{ rows }}.age_group = series.age_group
{%- endmacro %}

{# The labels that the numbers of `rows` stand for, as `series` and `spans`. #}
{% macro join_labels(rows) -%}
inner join {{ ref('stored_series') }} as series on {{ rows }}.series_number = series.series_number
inner join {{ ref('stored_spans') }} as spans on {{ rows }}.span_number = spans.span_number
{%- endmacro %}

{# Ends a query: `rows` with the labels of their cell and week, in place of the numbers. #}
{% macro with_cells_and_weeks(rows) -%}
select
    {{ rows }}.* exclude (cell_number, span_number),
    cells.province_code, cells.sex, cells.age_from,
    spans.year, spans.week, spans.week_start, spans.days, spans.is_partial, spans.is_provisional
from {{ rows }}
inner join {{ ref('stored_cells') }} as cells on {{ rows }}.cell_number = cells.cell_number
inner join {{ ref('stored_spans') }} as spans on {{ rows }}.span_number = spans.span_number
{%- endmacro %}
