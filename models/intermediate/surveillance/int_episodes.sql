-- Within a run of consecutive weeks, the week's number less its rank stays the same.
with flagged as (
    select
        signals.*,
        weeks.days,
        52 * signals.year + signals.week - row_number() over (
            partition by signals.area_code, signals.sex, signals.age_group
            order by signals.week_start
        ) as run
    from {{ ref('signals') }} as signals
    inner join {{ ref('int_weeks') }} as weeks on signals.week_start = weeks.week_start
    where signals.is_flagged
),

runs as (
    select
        area_code,
        sex,
        age_group,
        age_from,
        age_to,
        method,
        max(municipalities) as municipalities,
        bool_and(has_all_municipalities) as has_all_municipalities,
        min(week_start) as start_date,
        max(end_date) as end_date,
        sum(days)::integer as days,
        count(*)::integer as weeks,
        sum(observed_deaths)::integer as observed_deaths,
        sum({{ exact('late_deaths') }})::double as late_deaths,
        max(z_score) as peak_z_score,
        bool_or(is_provisional) as is_provisional
    from flagged
    group by area_code, sex, age_group, age_from, age_to, method, run
)

select
    *,
    (dense_rank() over (order by start_date, end_date))::integer as span_number
from runs
