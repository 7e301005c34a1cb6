with expected as (
    select days.* from {{ ref('pooled_by_day') }} as days
    semi join {{ ref('calendar') }} as calendar
        on days.calendar_date = calendar.calendar_date and calendar.is_covered
),

town_groups as (
    select distinct
        group_number,
        reported_last_day
    from {{ ref('int_coverage') }}
),

observed as (
    select
        deaths.province_code,
        deaths.death_date,
        sum(deaths.deaths) as deaths,
        sum(deaths.deaths * town_groups.reported_last_day::integer) as of_punctual_towns
    from {{ ref('int_group_deaths') }} as deaths
    inner join town_groups on deaths.group_number = town_groups.group_number
    where deaths.death_date >= (select min(expected.calendar_date) from expected)
    group by all
)

select
    expected.area_code as province_code,
    expected.calendar_date as death_date,
    coalesce(observed.deaths, 0)::integer as observed_deaths,
    round(coalesce(observed.of_punctual_towns * late.share_to_come, 0), 6) as late_deaths,
    expected.expected_deaths
from expected
left join observed
    on expected.area_code = observed.province_code and expected.calendar_date = observed.death_date
left join {{ ref('late_registration_by_day') }} as late
    on expected.calendar_date = late.calendar_date
