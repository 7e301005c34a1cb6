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
        'pooled' as method,
        scores.municipalities,
        scores.has_all_municipalities,
        scores.observed_deaths,
        scores.expected_deaths,
        scores.excess_lower,
        scores.excess_upper,
        scores.late_deaths,
        scores.late_deaths_sd,
        scores.z_score,
        scores.corrected_z_score
    from scores
    inner join spans on scores.span_number = spans.span_number
    inner join known_groups
        on scores.sex = known_groups.sex and scores.age_group = known_groups.age_group
),

corrected as (
    select
        *,
        {{ columns_of(derived_columns('excess_iso_weekly')) }}
    from estimates
)

{{ with_area_names('corrected') }}
