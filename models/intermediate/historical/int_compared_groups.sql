{{ config(materialized='ephemeral') }}

select reporting_groups.*
from {{ ref('int_reporting_groups') }} as reporting_groups
anti join {{ ref('int_stand_in_days') }} as days
    on
        reporting_groups.group_number = days.group_number
        and days.is_reference_year and days.source_date is null
