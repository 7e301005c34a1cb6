{{ config(materialized='ephemeral') }}

select
    reporting_groups.province_code,
    reporting_groups.group_number,
    reporting_groups.municipalities
from {{ ref('int_reporting_groups') }} as reporting_groups
semi join {{ ref('int_temperatures') }} as temperatures
    on reporting_groups.province_code = temperatures.province_code
