{{ config(materialized='view_in_place') }}

with deaths as (
    {{ with_stand_ins(ref('int_group_deaths'), 'province_code, group_number, death_date') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
),

classes as (
    select * from {{ ref('age_classes') }}
),

-- Each day of the year is a period of its own, so it follows the rule for short ranges.
days_of_the_year as (
    select
        month_day as period_name,
        min(calendar_date) as start_date,
        min(calendar_date) as end_date
    from calendar
    where is_covered
    group by all
),

{{ period_days('days_of_the_year', 'calendar') }},

reference_weights as (
    select
        period_name as month_day,
        source_date,
        {{ exact('weight / sum(weight) over (partition by period_name)') }} as weight
    from period_days
    where reference_year is not null
)

select
    deaths.province_code,
    deaths.group_number,
    reference_weights.month_day,
    deaths.sex,
    classes.ten_year_group as age_group,
    {{ exact('sum(deaths.deaths * reference_weights.weight)') }} as deaths
from deaths
inner join reference_weights on deaths.death_date = reference_weights.source_date
inner join classes on deaths.age_from = classes.age_from
semi join
    {{ ref('int_compared_groups') }} as compared
    on deaths.group_number = compared.group_number
group by all
