{{ config(materialized='view') }}

with predictions as (
    select * from {{ ref('int_predictions') }}
),

areas as (
    select
        area_code,
        count(*) as municipalities
    from {{ ref('int_area_towns') }}
    group by all
),

known_groups as (
    select * from {{ ref('int_known_groups') }}
)

select
    predictions.span_number,
    predictions.method,
    predictions.area_code,
    predictions.sex,
    predictions.age_group,
    predictions.municipalities,
    gaps.area_code is null and predictions.municipalities = areas.municipalities
        as has_all_municipalities,
    {{ estimate_columns('predictions.observed_deaths', 'predictions.expected_deaths') }},
    coalesce(late.late_deaths, 0) as late_deaths,
    coalesce(late.late_deaths_sd, 0) as late_deaths_sd,
    {{ rounded('predictions.expected_lower', 4) }} as expected_lower,
    {{ rounded('predictions.expected_upper', 4) }} as expected_upper
from predictions
inner join areas on predictions.area_code = areas.area_code
semi join known_groups
    on predictions.sex = known_groups.sex and predictions.age_group = known_groups.age_group
{{ join_late_and_gaps('predictions', "predictions.method = 'pooled'") }}
