{% set unstored = unstored_areas() %}

with estimates as (
    select * from {{ ref('stored_iso_weekly') }}
    {% if unstored %}
        union all by name
        select
            own.* exclude (is_significant, expected_lower, expected_upper),
            weeks.* exclude (week_start)
        from ({{ pooled_estimates(
            own_scores(own_totals(
                'iso_week', "(select calendar_date, date_trunc('week', calendar_date)::date as time_part from %s)" % ref('calendar')
            )),
            series_labels() ~ ', time_part as week_start, z_score, corrected_z_score'
        ) }}) as own
        inner join (
            select
                date_trunc('week', calendar_date)::date as week_start,
                iso_year,
                iso_week,
                min(calendar_date) as start_date,
                max(calendar_date) as end_date,
                count(*)::integer as days,
                count(*) < 7 as is_partial,
                bool_or(is_provisional) as is_provisional
            from {{ ref('calendar') }}
            where is_covered
            group by date_trunc('week', calendar_date)::date, iso_year, iso_week
        ) as weeks on own.week_start = weeks.week_start
    {% endif %}
)

select
    *,
    {{ columns_of(excess_figures()) }},
    {{ corrected_columns() }},
    {{ columns_of(grade_figure()) }},
    {{ columns_of(corrected_p_score()) }}
from estimates
