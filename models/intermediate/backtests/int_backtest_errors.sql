{{ config(materialized='ephemeral') }}

-- One row per prediction that is scored.
with predictions as (
    select
        predicted.*,
        hidden.design,
        hidden.year,
        hidden.span
    from {{ ref('int_predictions') }} as predicted
    inner join {{ ref('int_spans') }} as hidden on predicted.span_number = hidden.span_number
    where hidden.row_kind = 'backtest'
),

spans as (
    select
        design,
        year,
        span,
        count(*) as weeks
    from {{ ref('int_backtest_weeks') }}
    group by all
),

areas as (
    select * from {{ ref('int_areas') }}
),

population as (
    select * from {{ ref('int_area_population') }}
),

levelled as (
    select
        predictions.*,
        case
            when
                predictions.span = 'whole'
                and predictions.sex = 'all'
                and predictions.age_group = 'all'
                then areas.area_level
            when
                predictions.span != 'whole'
                and areas.area_level = 'province'
                and predictions.sex != 'all'
                and predictions.age_group in {{ henrys_age_groups() }}
                then 'cell'
        end as level
    from predictions
    inner join areas on predictions.area_code = areas.area_code
)

select
    levelled.design,
    levelled.method::varchar as method,
    levelled.level,
    levelled.year,
    levelled.span,
    levelled.area_code,
    levelled.sex,
    levelled.age_group,
    levelled.observed_deaths,
    levelled.expected_deaths,
    levelled.predicted_lower,
    levelled.predicted_upper,
    population.population * spans.weeks as person_weeks
from levelled
inner join spans
    on levelled.design = spans.design and levelled.year = spans.year and levelled.span = spans.span
left join population
    on
        levelled.area_code = population.area_code
        and levelled.year = population.year
        and levelled.sex = population.sex
        and levelled.age_group = population.age_group
where levelled.level in ('cell', 'province', 'country')
