with reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

labels as (
    select * from {{ ref('int_area_labels') }}
)

select
    reporting_groups.province_code,
    reporting_groups.region_code,
    units.unit_code,
    labels.label as unit_name,
    reporting_groups.group_number,
    reporting_groups.reported_through,
    reporting_groups.deaths_a_year::double as deaths_a_year,
    reporting_groups.municipalities
from reporting_groups
inner join units on reporting_groups.province_code = units.province_code
inner join labels on units.unit_code = labels.area_code
