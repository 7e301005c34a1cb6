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
),

italy as ({{ part_of(ref('fit_pooled'), 'days') }}),

-- Provinces get Italy's share of expected deaths. Italy is all the towns, whether they reported or not.
influenza as (
    select
        flu.calendar_date,
        (flu.deaths - flu.usual_deaths) / (italy.deaths_a_day * italy.weight) as share
    from {{ ref('fit_influenza') }} as flu
    inner join italy on flu.calendar_date = italy.calendar_date
    where flu.series = 0
)

select
    expected.area_code as province_code,
    expected.calendar_date as death_date,
    temperatures.temperature,
    coalesce(observed.deaths, 0)::integer as observed_deaths,
    round(coalesce(observed.of_punctual_towns * late.share_to_come, 0), 6) as late_deaths,
    round(expected.expected_deaths, 6) as expected_deaths,
    round(expected.expected_deaths * weather.heat_share, 4) as from_heat,
    round(expected.expected_deaths * weather.cold_share, 4) as from_cold,
    round(expected.expected_deaths * influenza.share, 4) as from_influenza,
    gaps.province_code is null as has_all_municipalities
from expected
left join observed
    on expected.area_code = observed.province_code and expected.calendar_date = observed.death_date
left join {{ ref('late_registration_by_day') }} as late
    on expected.calendar_date = late.calendar_date
left join {{ ref('int_temperatures') }} as temperatures
    on
        expected.area_code = temperatures.province_code
        and expected.calendar_date = temperatures.date
left join {{ ref('weather_shares') }} as weather
    on expected.area_code = weather.province_code and expected.calendar_date = weather.calendar_date
left join influenza on expected.calendar_date = influenza.calendar_date
left join {{ ref('int_province_gaps') }} as gaps
    on expected.area_code = gaps.province_code and expected.calendar_date = gaps.calendar_date
