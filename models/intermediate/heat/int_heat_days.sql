with provinces as (
    select distinct province_code from {{ ref('int_heat_towns') }}
),

calendar as (
    select * from {{ ref('calendar') }}
),

temperatures as (
    select * from {{ ref('int_temperatures') }}
),

members as (
    select
        strata.sex,
        strata.age_from,
        -- One bit for each series that holds the class, so that the deaths are read once.
        sum(1 << series.series)::integer as in_series
    from {{ ref('int_strata') }} as strata
    inner join {{ ref('int_heat_series') }} as series
        on
            series.sex in (strata.sex, 'all')
            and strata.age_from between series.age_from and coalesce(series.age_to, 999)
    group by all
),

counts as (
    select
        deaths.province_code,
        deaths.death_date,
    {% for series in range(6) %}
        sum(deaths.deaths * (members.in_series >> {{ series }} & 1))::integer
            as deaths_{{ series }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_group_deaths') }} as deaths
    inner join members on deaths.sex = members.sex and deaths.age_from = members.age_from
    semi join provinces on deaths.province_code = provinces.province_code
    group by all
)

select
    provinces.province_code,
    calendar.calendar_date,
    temperatures.temperature,
    calendar.is_covered::integer * coalesce(gaps.share_reported, 1) as reported,
{% for series in range(6) %}
    if(reported > 0, coalesce(counts.deaths_{{ series }}, 0), null)
        as deaths_{{ series }}{{ ',' if not loop.last }}
{% endfor %}
from provinces
cross join calendar
left join {{ ref('int_province_gaps') }} as gaps
    on provinces.province_code = gaps.province_code and calendar.calendar_date = gaps.calendar_date
left join temperatures
    on
        provinces.province_code = temperatures.province_code
        and calendar.calendar_date = temperatures.date
left join counts
    on provinces.province_code = counts.province_code and calendar.calendar_date = counts.death_date
