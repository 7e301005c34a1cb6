-- Each reference year is rolled up by itself, since an interval needs the spread of the totals.
with spans as (
    select * from {{ ref('int_spans') }}
),

cells as (
    select
        periods.* exclude (period_name),  -- noqa: RF02
        spans.span_number
    from {{ ref('int_historical_period_cells') }} as periods
    inner join spans on periods.period_name = spans.period_name

    union all by name

    select
        spans.span_number,
        weekly.province_code,
        weekly.sex,
        weekly.age_from,
        min(weekly.municipalities) as municipalities,
        {{ sum_slots() }}
    from ({{ historical_weekly_cells("design != 'published'") }}) as weekly
    inner join {{ ref('int_backtest_weeks') }} as hidden
        on weekly.design = hidden.design and weekly.year = hidden.year and weekly.week = hidden.week
    inner join spans
        on
            spans.design = hidden.design and spans.year = hidden.year and spans.span = hidden.span
    where {{ var('backtest') }}
    group by all
),

age_group_classes as (
    select * from {{ ref('int_age_group_classes') }}
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
    where area_code != province_code
),

by_age as (
    select
        cells.span_number,
        cells.province_code as area_code,
        cells.municipalities,
        cells.sex,
        age_group_classes.age_group,
        {{ sum_slots() }}
    from cells
    inner join age_group_classes on cells.age_from = age_group_classes.age_from
    group by all
),

by_sex as (
    select * from by_age
    union all by name
    select
        span_number,
        area_code,
        municipalities,
        'all' as sex,
        age_group,
        {{ sum_slots() }}
    from by_age
    group by all
),

by_area as (
    select * from by_sex
    union all by name
    select
        by_sex.span_number,
        area_provinces.area_code,
        sum(by_sex.municipalities)::integer as municipalities,
        by_sex.sex,
        by_sex.age_group,
        {{ sum_slots() }}
    from by_sex
    inner join area_provinces on by_sex.area_code = area_provinces.province_code
    group by all
),

totals as materialized (
    select by_area.* replace (by_area.has_rates and rate_areas.area_code is not null as has_rates)
    from by_area
    left join {{ ref('int_rate_areas') }} as rate_areas on by_area.area_code = rate_areas.area_code
),

{{ historical_estimates(['mean', 'rate']) }}
