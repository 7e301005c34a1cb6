-- Towns and the user's areas get all ages together: finer cells would be nearly all noise.
with deaths as (
    {{ with_stand_ins(ref('int_deaths'), 'municipality_code, death_date') }}
),

spans as (
    select * from {{ ref('int_spans') }}
    where serves_towns
),

period_days as (
    select * from {{ ref('int_period_days') }}
    where period_name in (select spans.period_name from spans)
),

area_towns as (
    select * from {{ ref('int_area_towns') }}
    where area_level in ('municipality', 'custom')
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
        list(distinct slot) as slots
    from period_days
    group by all
),

sexes as (
    select unnest(['male', 'female']) as sex
),

totals as (
    select
        spans.span_number,
        area_towns.area_code,
        'all' as age_group,
        count(distinct area_towns.municipality_code)::integer as municipalities,
        coalesce(sexes.sex, 'all') as sex,
        coalesce(sum(by_sex.observed), 0)::integer as observed_deaths,
        {{ each_slot(
            exact('sum(if(list_contains(periods.slots, #), coalesce(by_sex.slot_#, 0), null))')
            ~ ' as mean_#'
        ) }}
    from periods
    inner join spans on periods.period_name = spans.period_name
    cross join area_towns
    semi join {{ ref('int_compared_groups') }} as compared
        on area_towns.group_number = compared.group_number
    anti join {{ ref('int_span_gaps') }} as gaps
        on spans.span_number = gaps.span_number and area_towns.group_number = gaps.group_number
    cross join sexes
    left join by_sex
        on
            periods.period_name = by_sex.period_name
            and area_towns.municipality_code = by_sex.municipality_code
            and sexes.sex = by_sex.sex
    group by spans.span_number, area_towns.area_code, rollup (sexes.sex)
),

{{ historical_estimates(['mean']) }}
