{{ config(materialized='view_in_place') }}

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
    {{ excess_columns('predictions', 'predictions.municipalities = areas.municipalities') }},
    predictions.observed_deaths
    not between predictions.predicted_lower and predictions.predicted_upper as is_significant,
    {{ rounded('predictions.expected_lower', 4) }} as expected_lower,
    {{ rounded('predictions.expected_upper', 4) }} as expected_upper
from predictions
inner join areas on predictions.area_code = areas.area_code
semi join known_groups
    on predictions.sex = known_groups.sex and predictions.age_group = known_groups.age_group
{{ join_late_and_gaps('predictions', "predictions.method = 'pooled'") }}
