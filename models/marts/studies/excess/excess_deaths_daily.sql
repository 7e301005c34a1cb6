with days as (
    select * from {{ ref('calendar') }}
    where
        is_covered
        and year > (
            select (info.settings::json ->> 'reference_last_year')::integer
            from {{ ref('build_info') }} as info
        )
        and (select bool_or(any_day.is_reference_year) from {{ ref('calendar') }} as any_day)
),

absent as (
    select
        gaps.province_code,
        gap_days.calendar_date,
        count(*) as towns
    from {{ ref('coverage_gaps') }} as gaps
    inner join {{ ref('coverage') }} as towns on gaps.municipality_code = towns.municipality_code
    inner join {{ ref('calendar') }} as gap_days
        on gap_days.calendar_date between gaps.start_date and gaps.end_date
    where towns.has_reference_years
    group by gaps.province_code, gap_days.calendar_date
),

provinces as (
    select
        province_code,
        count(*) as towns,
        count(*) filter (where has_reference_years) as compared_towns
    from {{ ref('coverage') }}
    group by province_code
),

-- A ten-year group goes by the cell of its youngest class.
ten_year_groups as (
    select
        province_code,
        sex,
        ten_year_group as age_group,
        ten_year_age_to as age_to,
        min(age_from) as age_from,
        min(cell_number) as cell_number
    from {{ ref('stored_cells') }}
    group by province_code, sex, ten_year_group, ten_year_age_to
),

classes as (
    select distinct
        age_from,
        ten_year_group
    from {{ ref('stored_cells') }}
),

observed as (
    select
        towns.province_code,
        deaths.sex,
        classes.ten_year_group as age_group,
        deaths.death_date,
        sum(deaths.deaths)::integer as deaths
    from {{ ref('deaths_daily') }} as deaths
    inner join {{ ref('coverage') }} as towns on deaths.municipality_code = towns.municipality_code
    inner join classes on deaths.age_from = classes.age_from
    left join {{ ref('coverage_gaps') }} as gaps
        on
            deaths.municipality_code = gaps.municipality_code
            and deaths.death_date between gaps.start_date and gaps.end_date
    where
        towns.has_reference_years and gaps.municipality_code is null
        and deaths.death_date >= (select min(days.calendar_date) from days)
    group by towns.province_code, deaths.sex, classes.ten_year_group, deaths.death_date
),

grid as (
    select
        ten_year_groups.*,
        days.calendar_date as death_date,
        days.year,
        days.month_day,
        days.iso_year,
        days.iso_week,
        (provinces.compared_towns - coalesce(absent.towns, 0))::integer as municipalities,
        municipalities = provinces.towns as has_all_municipalities
    from provinces
    cross join days
    left join absent
        on
            provinces.province_code = absent.province_code
            and days.calendar_date = absent.calendar_date
    inner join ten_year_groups on provinces.province_code = ten_year_groups.province_code
    where provinces.compared_towns > coalesce(absent.towns, 0)
)

select
    grid.* exclude (cell_number, year, month_day),  -- noqa: RF02
    'historical_mean' as method,
    coalesce(observed.deaths, 0) as observed_deaths,
    round(coalesce(usual.expected_deaths, 0) + coalesce(unreported.expected_deaths, 0), 9)
        as expected_deaths,
    round(
        observed_deaths - coalesce(usual.expected_deaths, 0)
        - coalesce(unreported.expected_deaths, 0), 9
    ) as excess_deaths
from grid
left join observed
    on
        grid.province_code = observed.province_code
        and grid.sex = observed.sex
        and grid.age_group = observed.age_group
        and grid.death_date = observed.death_date
left join {{ ref('historical_days') }} as usual
    on grid.cell_number = usual.cell_number and grid.month_day = usual.month_day and usual.year = 0
left join {{ ref('historical_days') }} as unreported
    on
        grid.cell_number = unreported.cell_number
        and grid.month_day = unreported.month_day
        and grid.year = unreported.year
        and unreported.year > 0
