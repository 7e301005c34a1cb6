{{ config(materialized='view') }}

select
    calendar.calendar_date,
    calendar.year <= settings.reference_last_year and not calendar.is_excluded as is_fitted
from {{ ref('calendar') }} as calendar
cross join {{ ref('int_settings') }} as settings
