-- Henry's headline: first-wave excess against registered COVID-19 deaths, by region.
select
    areas.area_name,
    round(sum(weekly.excess_deaths)) as excess_deaths,
    sum(weekly.registered_deaths) as registered_deaths,
    bool_and(weekly.covers_same_towns) as covers_same_towns,
    weekly.method
from {{ ref('excess_vs_covid') }} as weekly
inner join {{ ref('areas') }} as areas on weekly.area_code = areas.area_code
where weekly.method = 'small_area' and weekly.week_start between '2020-02-26' and '2020-05-26'
group by all
order by excess_deaths desc
