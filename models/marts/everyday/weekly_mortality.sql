with answers as (
    select * from {{ ref('pooled_answers') }}
    where purpose = 'weekly_mortality'
),

spans as (
    select * from {{ ref('int_spans') }}
),

areas as (
    select * from {{ ref('int_areas') }}
),

age_groups as (
    select * from {{ ref('surveillance_age_groups') }}
),

weekly as (
    select
        regions.area_name as region_name,
        provinces.area_name as province_name,
        provinces.area_code as province_code,
        spans.iso_year,
        spans.iso_week,
        spans.week_start,
        spans.days,
        spans.is_provisional,
        answers.sex,
        answers.age_group,
        age_groups.age_from,
        age_groups.age_to,
        answers.observed_deaths,
        coalesce(late.late_deaths, 0) as late_deaths,
        -- More decimals than elsewhere, so that sums over many rows stay exact.
        round(answers.expected_deaths, 6) as expected_deaths,
        'pooled' as method,
        -- An ISO week belongs to the year and month of its Thursday.
        year(spans.week_start + 3)::integer as calendar_year,
        month(spans.week_start + 3)::integer as calendar_month,
        gaps.area_code is null as has_all_municipalities
    from answers
    inner join spans on answers.span_number = spans.span_number
    inner join areas as provinces on answers.area_code = provinces.area_code
    inner join areas as regions on provinces.parent_code = regions.area_code
    inner join age_groups on answers.age_group = age_groups.age_group
    {{ join_late_and_gaps('answers') }}
    where provinces.area_level = 'province'
)

select
    *,
    {{ columns_of(derived_columns('weekly_mortality')) }}
from weekly
order by age_from, week_start
