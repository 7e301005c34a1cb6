-- Excess deaths by ISO week, week 53 included. Variable: area (IT, a region or a province).
select
    daily.iso_year,
    daily.iso_week,
    count(distinct daily.death_date) as days,
    sum(daily.observed_deaths) as observed_deaths,
    round(sum(daily.expected_deaths), 1) as expected_deaths,
    round(sum(daily.excess_deaths), 1) as excess_deaths
from {{ ref('excess_deaths_daily') }} as daily
inner join {{ ref('areas') }} as areas on daily.province_code = areas.area_code
where
    find_area(coalesce(getvariable('area'), 'IT'), allow_towns := false)
    in ('IT', areas.parent_code, areas.area_code)
group by all
order by all
