-- The latest runs of ISO weeks with unusually many deaths, in any area.
select
    areas.area_name,
    episodes.area_level,
    episodes.start_date,
    episodes.end_date,
    episodes.excess_deaths,
    episodes.peak_z_score,
    episodes.is_provisional,
    'pooled' as method
from {{ ref('iso_episodes') }} as episodes
inner join {{ ref('areas') }} as areas on episodes.area_code = areas.area_code
where episodes.sex = 'all' and episodes.age_group = 'all'
order by episodes.end_date desc, episodes.excess_deaths desc
limit 20
