with days as (
    select * from {{ ref('int_weather_days') }}
    where is_ahead
),

predicted as (
    select * from {{ ref('pooled_by_day') }}
),

-- No baseline is fitted for a year without deaths. Its days take those of 52 weeks before.
sources as (
    select
        calendar_date,
        calendar_date
        - if(calendar_date > (select max(every.calendar_date) from predicted as every), 364, 0)
            as source_date
    from days
),

expected as (
    select
        predicted.area_code as province_code,
        sources.calendar_date,
        predicted.expected_deaths / coalesce(gaps.share_reported, 1) as expected_deaths
    from sources
    inner join predicted on sources.source_date = predicted.calendar_date
    left join {{ ref('int_province_gaps') }} as gaps
        on predicted.area_code = gaps.province_code and predicted.calendar_date = gaps.calendar_date
)

select
    expected.province_code,
    expected.calendar_date as death_date,
    'pooled' as method,
    temperatures.temperature,
    round(expected.expected_deaths, 6) as expected_deaths,
    round(expected.expected_deaths * weather.foretold_heat_share, 4) as from_heat,
    round(expected.expected_deaths * weather.foretold_cold_share, 4) as from_cold
from expected
inner join {{ ref('int_temperatures') }} as temperatures
    on
        expected.province_code = temperatures.province_code
        and expected.calendar_date = temperatures.date
left join {{ ref('weather_shares') }} as weather
    on
        expected.province_code = weather.province_code
        and expected.calendar_date = weather.calendar_date
order by expected.province_code, expected.calendar_date
