-- Henry's Figure 5: the top 22 provinces' share of the first wave's excess.
-- Note: on Italy's real counts small_area runs about 8% low in the summer of 2020, and so shows too much excess. It takes the year's level from its first eight weeks, which were mild.
select
    ranked.rank,
    areas.area_name,
    ranked.excess_deaths,
    ranked.cumulative_excess_pct,
    ranked.cumulative_population_pct,
    ranked.method
from {{ ref('excess_concentration') }} as ranked
inner join {{ ref('areas') }} as areas on ranked.area_code = areas.area_code
where ranked.method = 'small_area' and ranked.period_name = 'first_wave' and ranked.rank <= 22
order by ranked.rank
