-- Towns get the historical mean for all ages together: finer cells would be nearly all noise.
with deaths as (
    select * from {{ ref('int_deaths') }}
),

period_days as (
    select * from {{ ref('int_period_days') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

by_sex as (
    select
        period_days.period_name,
        deaths.municipality_code,
        deaths.sex,
        {{ totals_by_slot('deaths.deaths * period_days.weight', 'period_days.slot') }}
    from deaths
    inner join period_days on deaths.death_date = period_days.source_date
    group by all
),

periods as (
    select
        period_name,
        end_date,
        list(distinct slot) as slots
    from period_days
    group by all
),

sexes as (
    select unnest(['male', 'female']) as sex
),

totals as (
    select
        periods.period_name,
        coverage.municipality_code as area_code,
        'all' as age_group,
        1 as municipalities,
        coalesce(sexes.sex, 'all') as sex,
        {% for slot in reference_slots() %}
            sum(coalesce(by_sex.slot_{{ slot }}, 0))
            filter (where list_contains(periods.slots, {{ slot }})) as mean_{{ slot }},
        {% endfor %}
        coalesce(sum(by_sex.slot_0), 0) as observed_deaths
    from periods
    inner join coverage on periods.end_date <= coverage.reported_through
    cross join sexes
    left join by_sex
        on
            periods.period_name = by_sex.period_name
            and coverage.municipality_code = by_sex.municipality_code
            and sexes.sex = by_sex.sex
    group by periods.period_name, coverage.municipality_code, rollup (sexes.sex)
)

{{ reference_interval('totals', ['period_name'], ['mean']) }}
