-- Henry's headline: first-wave excess against registered COVID-19 deaths, by region.
-- Note: on Italy's real counts small_area runs about 8% low in the summer of 2020, and so shows too much excess. It takes the year's level from its first eight weeks, which were mild.
-- The paper sets the wave's excess beside the deaths registered to August. Its last week ends on 1 September.
select
    areas.area_name,
    round(sum(weekly.excess_deaths)) as excess_deaths,
    sum(weekly.registered_deaths) as registered_deaths,
    bool_and(weekly.covers_same_towns) as covers_same_towns,
    weekly.method,
    (
        select sum(bulletin.registered_deaths)
        from {{ ref('registered_covid_weekly') }} as bulletin
        where
            bulletin.year = 2020
            and bulletin.week <= 35
            and weekly.area_code in (bulletin.region_code, 'IT')
        having max(bulletin.week) = 35
    ) as registered_to_1_september
from {{ ref('excess_vs_covid') }} as weekly
inner join {{ ref('areas') }} as areas on weekly.area_code = areas.area_code
where weekly.method = 'small_area' and weekly.week_start between '2020-02-26' and '2020-05-26'
group by areas.area_name, weekly.area_code, weekly.method
order by excess_deaths desc
