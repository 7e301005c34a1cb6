with scores as (
    select * from {{ ref('iso_week_scores') }}
),

spans as (
    select * from {{ ref('int_spans') }}
),

known_groups as (
    select * from {{ ref('int_known_groups') }}
),

estimates as (
    select
        spans.iso_year,
        spans.iso_week,
        spans.week_start,
        spans.start_date,
        spans.end_date,
        spans.days,
        spans.is_partial,
        spans.is_provisional,
        scores.area_code,
        scores.sex,
        scores.age_group,
        known_groups.age_from,
        known_groups.age_to,
        round(scores.z_score, 2) as z_score,
        {{ excess_columns('scores') }}
    from scores
    inner join spans on scores.span_number = spans.span_number
    inner join known_groups
        on scores.sex = known_groups.sex and scores.age_group = known_groups.age_group
    {{ join_late_deaths('scores') }}
),

corrected as (
    select
        *,
        {{ columns_of(excess_figures()) }},
        {{ corrected_columns() }}
    from estimates
)

{{ with_area_names('corrected') }}
