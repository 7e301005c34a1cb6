-- Each summer's heat deaths beside its excess by pooled. Variables: area.
-- They differ: the baseline already expects the heat of an ordinary summer.
-- If empty: there are no heat figures there. They need temperatures: `mortality fetch --temperature`.
select
    heat.area_name,
    year(heat.start_date) as summer,
    heat.is_partial,
    round(heat.heat_deaths)::integer as heat_deaths,
    round(heat.heat_lower)::integer as heat_lower,
    round(heat.heat_upper)::integer as heat_upper,
    round(excess.excess_deaths)::integer as excess_deaths,
    round(excess.excess_lower)::integer as excess_lower,
    round(excess.excess_upper)::integer as excess_upper,
    round(excess.corrected_excess_deaths)::integer as corrected_excess_deaths,
    round(excess.corrected_excess_lower)::integer as corrected_excess_lower,
    round(excess.corrected_excess_upper)::integer as corrected_excess_upper,
    'pooled' as method
from {{ ref('heat_deaths') }} as heat
left join {{ ref('excess_estimates') }} as excess
    on
        heat.period_name = excess.period_name and heat.area_code = excess.area_code
        and heat.sex = excess.sex and heat.age_group = excess.age_group and excess.method = 'pooled'
where
    heat.period_name = 'summer_' || year(heat.start_date)
    and heat.sex = 'all' and heat.age_group = 'all'
    and heat.area_code = find_area(coalesce(getvariable('area'), 'IT'), allow_towns := false)
order by heat.start_date
