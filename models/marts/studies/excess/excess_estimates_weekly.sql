{% set unstored, columns = unstored_areas(), series_labels() ~ ', span_number' %}

with estimates as (
    select * exclude (series_number) from ({{ historical_weekly_estimates() }}) as historical

    union all by name

    select
        drawn.* exclude (series_number),  -- noqa: RF02
        {{ series_labels() }}
    from {{ ref('drawn_weekly') }} as drawn
    inner join {{ ref('stored_series') }} as series on drawn.series_number = series.series_number

    union all by name

    {{ pooled_estimates(stored_pooled_weeks(), columns) }}

    {% if unstored %}
        union all by name
        {{ pooled_estimates(own_weeks(), columns) }}
    {% endif %}
)

select
    estimates.* exclude (span_number),  -- noqa: RF02
    spans.year,
    spans.week,
    spans.week_start,
    spans.start_date,
    spans.end_date,
    spans.days,
    spans.is_partial,
    spans.is_provisional,
    {{ columns_of(derived_figures()) }}
from estimates
inner join {{ ref('stored_spans') }} as spans on estimates.span_number = spans.span_number
