with estimates as (
    select * from {{ ref('stored_excess_estimates') }}
)

select
    estimates.* exclude (series_number, span_number),  -- noqa: RF02
    series.* exclude (series_number),  -- noqa: RF02
    spans.period_name,
    spans.period_kind,
    spans.start_date,
    spans.end_date,
    spans.days,
    spans.is_partial,
    spans.is_provisional,
    {{ columns_of(derived_figures()) }}
from estimates
{{ join_labels('estimates') }}
