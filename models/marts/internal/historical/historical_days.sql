with deaths as (
    {{ with_stand_ins(ref('int_group_deaths'), 'province_code, group_number, death_date') }}
),

calendar as (
    select * from {{ ref('calendar') }}
),

-- A ten-year group goes by the cell of its youngest class.
classes as (
    select
        province_code,
        sex,
        age_from,
        min(cell_number) over (partition by province_code, sex, ten_year_group) as cell_number
    from {{ ref('stored_cells') }}
),

-- Each day of the year is a period of its own, so it follows the rule for short ranges.
days_of_the_year as (
    select
        month_day as period_name,
        min(calendar_date) as start_date,
        min(calendar_date) as end_date
    from calendar
    where is_covered
    group by all
),

{{ period_days('days_of_the_year', 'calendar') }},

reference_weights as (
    select
        period_name as month_day,
        source_date,
        {{ exact('weight / sum(weight) over (partition by period_name)') }} as weight
    from period_days
    where reference_year is not null
),

by_group as materialized (
    select
        classes.cell_number,
        deaths.group_number,
        reference_weights.month_day,
        {{ exact('sum(deaths.deaths * reference_weights.weight)') }} as deaths
    from deaths
    inner join reference_weights on deaths.death_date = reference_weights.source_date
    inner join classes
        on
            deaths.province_code = classes.province_code
            and deaths.sex = classes.sex
            and deaths.age_from = classes.age_from
    semi join {{ ref('int_compared_groups') }} as compared
        on deaths.group_number = compared.group_number
    group by all
)

select
    0 as year,
    cell_number,
    month_day,
    sum(deaths)::double as expected_deaths
from by_group
group by all

union all

select
    calendar.year,
    by_group.cell_number,
    by_group.month_day,
    -sum(by_group.deaths)::double as expected_deaths
from {{ ref('int_gap_days') }} as gap_days
inner join calendar on gap_days.calendar_date = calendar.calendar_date
inner join by_group
    on gap_days.group_number = by_group.group_number and calendar.month_day = by_group.month_day
group by all
order by year, cell_number, month_day
