-- Henry's headline: the top 22 provinces' share of the first wave's excess.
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
