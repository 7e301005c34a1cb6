with signals as (
    select * from {{ ref('int_signals') }}
    where is_flagged
),

tests as (
    select * from {{ ref('signal_tests') }}
),

weeks as (
    select * from {{ ref('int_spans') }}
),

age_groups as (
    select * from {{ ref('int_known_groups') }}
),

-- Within a run of consecutive weeks, the week's number less its rank stays the same.
flagged as (
    select
        tests.*,
        age_groups.age_from,
        age_groups.age_to,
        weeks.week_start,
        weeks.end_date,
        weeks.days,
        weeks.is_provisional,
        'pooled' as method,
        52 * weeks.year + weeks.week - row_number() over (
            partition by tests.area_code, tests.sex, tests.age_group order by weeks.week_start
        ) as run
    from tests
    semi join signals
        on
            tests.span_number = signals.span_number
            and tests.area_code = signals.area_code
            and tests.sex = signals.sex
            and tests.age_group = signals.age_group
    inner join weeks on tests.span_number = weeks.span_number
    inner join age_groups on tests.sex = age_groups.sex and tests.age_group = age_groups.age_group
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
