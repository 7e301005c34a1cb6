with italy as ({{ part_of(ref('fit_pooled'), 'days') }}),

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
    days.province_code,
    days.death_date,
    temperatures.temperature,
    days.observed_deaths,
    days.late_deaths,
    round(days.expected_deaths, 6) as expected_deaths,
    round(days.expected_deaths * weather.heat_share, 4) as from_heat,
    round(days.expected_deaths * weather.cold_share, 4) as from_cold,
    round(days.expected_deaths * influenza.share, 4) as from_influenza,
    gaps.province_code is null as has_all_municipalities,
    round(days.expected_deaths * (
        weather.heat_share + weather.cold_share
        - weather.foretold_heat_share - weather.foretold_cold_share
    ), 3) as unforeseen_from_weather
from {{ ref('int_province_days') }} as days
left join {{ ref('int_temperatures') }} as temperatures
    on days.province_code = temperatures.province_code and days.death_date = temperatures.date
left join {{ ref('weather_shares') }} as weather
    on days.province_code = weather.province_code and days.death_date = weather.calendar_date
left join influenza on days.death_date = influenza.calendar_date
left join {{ ref('int_province_gaps') }} as gaps
    on days.province_code = gaps.province_code and days.death_date = gaps.calendar_date
