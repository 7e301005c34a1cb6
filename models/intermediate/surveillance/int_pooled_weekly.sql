{{ config(materialized='view_in_place') }}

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
    {{ excess_columns('answers') }},
    answers.expected_deaths as mean,
    answers.variance
from answers
{{ join_late_and_gaps('answers') }}
