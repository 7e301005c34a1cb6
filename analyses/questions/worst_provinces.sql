-- The provinces, from the worst in a period. Variables: period, method, rank_by.
with estimates as (
    select
        *,
        round(100 * excess_lower / nullif(expected_deaths, 0), 1) as p_score_lower
    from {{ ref('excess_estimates') }}
    where area_level = 'province' and sex = 'all' and age_group = 'all'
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
    rank() over (order by score desc nulls last) as rank,
    area_name,
    area_code,
    start_date,
    end_date,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    excess_lower,
    excess_upper,
    p_score,
    p_score_lower,
    late_deaths
from in_period
order by rank, area_code
