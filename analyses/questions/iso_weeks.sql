-- Excess deaths by ISO week against historical_mean, week 53 included. Variable: area (IT, a region or a province).
with asked as (
    select
        case
            when area_level != 'custom' then area_code
            else error('These weeks are by province. Use iso_weeks_baseline for your own areas.')
        end as area_code
    from {{ ref('areas') }}
    where area_code = find_area(coalesce(getvariable('area'), 'IT'), allow_towns := false)
)

select
    daily.iso_year,
    daily.iso_week,
    count(distinct daily.death_date) as days,
    sum(daily.observed_deaths) as observed_deaths,
    round(sum(daily.expected_deaths), 1) as expected_deaths,
    round(sum(daily.excess_deaths), 1) as excess_deaths,
    'historical_mean' as method
from {{ ref('excess_deaths_daily') }} as daily
inner join {{ ref('areas') }} as areas on daily.province_code = areas.area_code
where (select asked.area_code from asked) in ('IT', areas.parent_code, areas.area_code)
group by all
order by all
