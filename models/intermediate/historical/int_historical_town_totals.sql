{{ config(materialized='view') }}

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

spans as (
    select * from {{ ref('int_historical_spans') }}
),

by_sex as (
    select
        period_days.period_name,
        deaths.municipality_code,
        deaths.sex,
        sum(if(period_days.slot = 0, deaths.deaths, 0)) as observed,
        {{ total_in_each_slot('deaths.deaths * period_days.weight', 'period_days.slot') }}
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
)

select
    spans.span_number,
    coverage.municipality_code as area_code,
    'all' as age_group,
    1 as municipalities,
    coalesce(sexes.sex, 'all') as sex,
    coalesce(sum(by_sex.observed), 0)::integer as observed_deaths,
    {{ each_slot(
        exact('sum(if(list_contains(periods.slots, #), coalesce(by_sex.slot_#, 0), null))') ~ ' as mean_#'
    ) }}
from periods
inner join spans on periods.period_name = spans.period_name
inner join coverage on periods.end_date <= coverage.reported_through
cross join sexes
left join by_sex
    on
        periods.period_name = by_sex.period_name
        and coverage.municipality_code = by_sex.municipality_code
        and sexes.sex = by_sex.sex
group by spans.span_number, coverage.municipality_code, rollup (sexes.sex)
