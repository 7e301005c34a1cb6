{{ config(materialized='table') }}

{% set false_discovery_rate = 0.025 %}

with tests as (
    select * from {{ ref('signal_tests') }}
),

areas as (
    select * from {{ ref('int_areas') }}
),

weeks as (
    select * from {{ ref('int_spans') }}
),

age_groups as (
    select * from {{ ref('int_known_groups') }}
),

-- Benjamini and Hochberg's adjustment, over the areas of one level in a week, sex and age group.
ranked as (
    select
        tests.*,
        areas.area_level,
        areas.area_name,
        tests.p_value / cume_dist() over (
            partition by tests.span_number, tests.sex, tests.age_group, areas.area_level
            order by tests.p_value
        ) as scaled
    from tests
    inner join areas on tests.area_code = areas.area_code
),

adjusted as (
    select
        *,
        min(scaled) over (
            partition by span_number, sex, age_group, area_level order by p_value desc
        ) as adjusted_p_value
    from ranked
)

select
    adjusted.area_code,
    adjusted.area_level,
    adjusted.area_name,
    weeks.year,
    weeks.week,
    weeks.week_start,
    weeks.end_date,
    weeks.is_provisional,
    adjusted.sex,
    adjusted.age_group,
    age_groups.age_from,
    age_groups.age_to,
    adjusted.observed_deaths,
    adjusted.expected_deaths,
    {{ excess_figures().excess_deaths }} as excess_deaths,
    adjusted.excess_lower,
    adjusted.excess_upper,
    adjusted.late_deaths,
    adjusted.late_deaths_sd,
    adjusted.z_score,
    adjusted.corrected_z_score,
    adjusted.p_value,
    adjusted.adjusted_p_value,
    adjusted.adjusted_p_value < {{ false_discovery_rate }} as is_flagged,
    adjusted.municipalities,
    adjusted.has_all_municipalities,
    'pooled' as method,
    {{ corrected_columns() }}
from adjusted
inner join weeks on adjusted.span_number = weeks.span_number
inner join age_groups
    on adjusted.sex = age_groups.sex and adjusted.age_group = age_groups.age_group
