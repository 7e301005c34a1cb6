{{ config(materialized='table_in_place') }}

with deaths as (
    select * from {{ ref('int_group_deaths') }}
),

reporting as materialized (
    select
        days.*,
        {{ has_all_municipalities('days') }}
    from {{ ref('int_province_days') }} as days
),

-- A ten-year group goes by the cell of its youngest class.
classes as (
    select
        province_code,
        sex,
        age_from,
        ten_year_group as age_group,
        min(cell_number) over (partition by province_code, sex, ten_year_group) as cell_number
    from {{ ref('stored_cells') }}
),

cells as (
    select distinct * exclude (age_from) from classes
),

by_group as materialized (
    select
        cells.cell_number,
        expected.group_number,
        expected.month_day,
        expected.deaths
    from {{ ref('int_daily_expected') }} as expected
    inner join cells
        on
            expected.province_code = cells.province_code
            and expected.sex = cells.sex
            and expected.age_group = cells.age_group
),

expected as (
    select
        cell_number,
        month_day,
        {{ exact('sum(deaths)') }} as deaths
    from by_group
    group by all
),

-- What the towns that lack a day would have added to it.
unreported as (
    select
        by_group.cell_number,
        gap_days.calendar_date,
        {{ exact('sum(by_group.deaths)') }} as deaths
    from {{ ref('int_gap_days') }} as gap_days
    inner join {{ ref('int_calendar') }} as calendar
        on gap_days.calendar_date = calendar.calendar_date
    inner join by_group
        on gap_days.group_number = by_group.group_number and calendar.month_day = by_group.month_day
    group by all
),

observed as (
    select
        classes.cell_number,
        deaths.death_date,
        sum(deaths.deaths)::integer as deaths
    from deaths
    inner join classes
        on
            deaths.province_code = classes.province_code
            and deaths.sex = classes.sex
            and deaths.age_from = classes.age_from
    semi join {{ ref('int_compared_groups') }} as compared
        on deaths.group_number = compared.group_number
    where deaths.death_date >= (select min(reporting.calendar_date) from reporting)
    group by all
),

grid as (
    select
        cells.cell_number,
        reporting.* exclude (province_code)  -- noqa: RF02
    from reporting
    inner join cells on reporting.province_code = cells.province_code
)

select
    grid.cell_number,
    grid.calendar_date as death_date,
    grid.municipalities,
    grid.has_all_municipalities,
    coalesce(observed.deaths, 0) as observed_deaths,
    (coalesce(expected.deaths, 0) - coalesce(unreported.deaths, 0))::double as expected_deaths,
    {{ columns_of(derived_columns('stored_excess_deaths_daily')) }}
from grid
left join observed
    on grid.cell_number = observed.cell_number and grid.calendar_date = observed.death_date
left join expected
    on grid.cell_number = expected.cell_number and grid.month_day = expected.month_day
left join unreported
    on grid.cell_number = unreported.cell_number and grid.calendar_date = unreported.calendar_date
order by grid.cell_number, grid.calendar_date
