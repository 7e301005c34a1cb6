{{ config(materialized='view_in_place') }}

select
    calendar.calendar_date,
    calendar.year <= settings.reference_last_year and not calendar.is_excluded as is_fitted
from {{ ref('int_calendar') }} as calendar
cross join {{ ref('int_settings') }} as settings
