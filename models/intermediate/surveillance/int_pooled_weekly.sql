{{ config(materialized='view') }}

with answers as (
    select * from {{ ref('pooled_answers') }}
    where purpose in ('weekly', 'iso_week')
)

select
    answers.purpose,
    answers.span_number,
    answers.area_code,
    answers.sex,
    answers.age_group,
    answers.municipalities,
    gaps.area_code is null as has_all_municipalities,
    answers.observed_deaths,
    answers.predicted_lower,
    answers.predicted_upper,
    coalesce(late.late_deaths, 0) as late_deaths,
    coalesce(late.late_deaths_sd, 0) as late_deaths_sd,
    answers.expected_deaths as mean,
    answers.variance
from answers
{{ join_late_and_gaps('answers') }}
