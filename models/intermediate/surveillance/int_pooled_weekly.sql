{{ config(materialized='view') }}

with answers as (
    select * from {{ ref('pooled_answers') }}
    where purpose = 'weekly'
)

select
    answers.span_number,
    answers.area_code,
    answers.sex,
    answers.age_group,
    {{ excess_columns('answers') }},
    answers.expected_deaths as mean,
    answers.observed_deaths + coalesce(late.late_deaths, 0) as corrected_deaths,
    answers.variance + pow(coalesce(late.late_deaths_sd, 0), 2) as variance
from answers
{{ join_late_deaths('answers') }}
