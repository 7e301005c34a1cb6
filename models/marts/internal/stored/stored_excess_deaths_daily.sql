{{ config(materialized='table_in_place') }}

with deaths as (
    select * from {{ ref('int_group_deaths') }}
),

reporting as (
    select * from {{ ref('int_province_days') }}
),

by_group as materialized (
    select * from {{ ref('int_daily_expected') }}
),

expected as (
    select
        province_code,
        month_day,
        sex,
        age_group,
        {{ exact('sum(deaths)') }} as deaths
    from by_group
    group by all
),

-- What the towns that lack a day would have added to it.
unreported as (
    select
        by_group.province_code,
        gap_days.calendar_date,
        by_group.sex,
        by_group.age_group,
        {{ exact('sum(by_group.deaths)') }} as deaths
    from {{ ref('int_gap_days') }} as gap_days
    inner join {{ ref('int_calendar') }} as calendar
        on gap_days.calendar_date = calendar.calendar_date
    inner join by_group
        on gap_days.group_number = by_group.group_number and calendar.month_day = by_group.month_day
    group by all
),

classes as (
    select * from {{ ref('age_classes') }}
),

-- A ten-year group goes by the cell of its youngest class.
cells as (
    select
        province_code,
        sex,
        ten_year_group as age_group,
        min(cell_number) as cell_number
    from {{ ref('stored_cells') }}
    group by all
),

observed as (
    select
        deaths.province_code,
        deaths.death_date,
        deaths.sex,
        classes.ten_year_group as age_group,
        sum(deaths.deaths)::integer as deaths
    from deaths
    inner join classes on deaths.age_from = classes.age_from
    semi join {{ ref('int_compared_groups') }} as compared
        on deaths.group_number = compared.group_number
    where deaths.death_date >= (select min(reporting.calendar_date) from reporting)
    group by all
)

select
    cells.cell_number,
    reporting.calendar_date as death_date,
    reporting.municipalities,
    coalesce(observed.deaths, 0) as observed_deaths,
    (coalesce(expected.deaths, 0) - coalesce(unreported.deaths, 0))::double as expected_deaths,
    'historical_mean' as method,
    {{ has_all_municipalities('reporting') }}
from reporting
inner join cells on reporting.province_code = cells.province_code
left join observed
    on
        reporting.province_code = observed.province_code
        and reporting.calendar_date = observed.death_date
        and cells.sex = observed.sex
        and cells.age_group = observed.age_group
left join expected
    on
        reporting.province_code = expected.province_code
        and reporting.month_day = expected.month_day
        and cells.sex = expected.sex
        and cells.age_group = expected.age_group
left join unreported
    on
        reporting.province_code = unreported.province_code
        and reporting.calendar_date = unreported.calendar_date
        and cells.sex = unreported.sex
        and cells.age_group = unreported.age_group
order by cells.cell_number, reporting.calendar_date
