with scores as (
    select * from {{ ref('week_scores') }}
    where purpose = 'iso_week'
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
        {{ estimate_columns('scores.observed_deaths', 'scores.mean') }},
        scores.late_deaths,
        scores.late_deaths_sd,
        scores.z_score,
        scores.corrected_z_score
    from scores
    inner join spans on scores.span_number = spans.span_number
    inner join known_groups
        on scores.sex = known_groups.sex and scores.age_group = known_groups.age_group
)

select
    estimates.* exclude (is_significant),  -- noqa: RF02
    areas.area_level,
    areas.area_name
from estimates
inner join {{ ref('int_areas') }} as areas on estimates.area_code = areas.area_code
order by areas.area_level, estimates.sex, estimates.age_group, estimates.week_start, areas.area_code
