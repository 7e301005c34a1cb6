with deaths as (
    select * from {{ ref('int_deaths_weekly') }}
    union all by name
    select * from {{ ref('int_deaths_in_gaps') }}
),

province_weeks as (
    select * from {{ ref('int_province_weeks') }}
),

cells as (
    select * from {{ ref('stored_cells') }}
),

spans as (
    select * from {{ ref('stored_spans') }}
),

exposure as (
    select * from {{ ref('int_weekly_person_years') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

totals as (
    select
        province_code,
        year,
        week,
        sex,
        age_from,
        sum(deaths)::integer as deaths
    from deaths
    group by all
)

select
    cells.cell_number,
    spans.span_number,
    province_weeks.municipalities,
    province_weeks.has_all_municipalities,
    coalesce(totals.deaths, 0) as deaths,
    -- Where some towns are silent, the others' exposure needs their own population.
    case
        when province_weeks.has_all_municipalities or not units.is_shared_by_deaths
            then round(exposure.person_years, 6)
    end as person_years
from province_weeks
inner join units on province_weeks.province_code = units.province_code
inner join cells on province_weeks.province_code = cells.province_code
inner join spans on province_weeks.year = spans.year and province_weeks.week = spans.week
left join totals
    on
        province_weeks.province_code = totals.province_code
        and province_weeks.year = totals.year
        and province_weeks.week = totals.week
        and cells.sex = totals.sex
        and cells.age_from = totals.age_from
left join exposure
    on
        province_weeks.province_code = exposure.province_code
        and province_weeks.year = exposure.year
        and province_weeks.week = exposure.week
        and cells.sex = exposure.sex
        and cells.age_from = exposure.age_from
order by cells.province_code, spans.year, cells.cell_number, spans.span_number
