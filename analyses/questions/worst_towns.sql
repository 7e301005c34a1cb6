-- The 50 worst towns in a period. Variables: period, method, rank_by, area.
-- By p_score, villages lead by chance. p_score_lower, the interval's lower end, allows for that.
with estimates as (
    select
        *,
        round(100 * excess_lower / nullif(expected_deaths, 0), 1) as p_score_lower
    from {{ ref('excess_estimates') }}
    where area_level = 'municipality' and sex = 'all' and age_group = 'all'
),

by_method as (
    select * from estimates
    where
        method = one_of(
            coalesce(getvariable('method'), 'pooled'),
            (select coalesce(list(distinct known.method), []) from estimates as known),
            'method'
        )
),

in_period as (
    select
        *,
        case one_of(
            coalesce(getvariable('rank_by'), 'excess_deaths'),
            ['excess_deaths', 'p_score', 'p_score_lower'],
            'rank_by'
        )
            when 'excess_deaths' then excess_deaths
            when 'p_score' then p_score
            else p_score_lower
        end as score
    from by_method
    where
        period_name = one_of(
            coalesce(getvariable('period'), 'first_wave'),
            (select list(distinct known.period_name) from by_method as known),
            'period'
        )
)

select
    rank() over (order by towns.score desc nulls last) as rank,
    towns.area_name,
    towns.area_code,
    provinces.area_name as province_name,
    towns.start_date,
    towns.end_date,
    towns.observed_deaths,
    towns.expected_deaths,
    towns.excess_deaths,
    towns.excess_lower,
    towns.excess_upper,
    towns.p_score,
    towns.p_score_lower,
    towns.late_deaths
from in_period as towns
inner join {{ ref('areas') }} as provinces on left(towns.area_code, 3) = provinces.area_code
inner join {{ ref('area_towns') }} as members on towns.area_code = members.municipality_code
where members.area_code = find_area(coalesce(getvariable('area'), 'IT'))
order by rank, towns.area_code
limit 50
