{% set unstored = unstored_areas() %}

with estimates as (
    select
        stored.* exclude (series_number, span_number),  -- noqa: RF02
        spans.period_name,
        {{ series_labels() }}
    from {{ ref('stored_excess_estimates') }} as stored
    {{ join_labels('stored') }}

    {% if unstored %}
        union all by name
        {{ pooled_estimates(own_totals('period', '(
            select calendar_date, period_name as time_part from %s
            inner join %s on calendar_date between start_date and end_date
            where period_name is not null
        )' % (ref('calendar'), ref('stored_spans'))), series_labels() ~ ', time_part as period_name') }}
    {% endif %}
)

select
    estimates.*,
    spans.period_kind,
    spans.start_date,
    spans.end_date,
    spans.days,
    spans.is_partial,
    spans.is_provisional,
    {{ columns_of(derived_figures()) }}
from estimates
inner join {{ ref('stored_spans') }} as spans on estimates.period_name = spans.period_name
