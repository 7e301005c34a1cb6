-- The provinces, from the worst in a period. Variables: period, method, rank_by.
-- p_score_lower is the least P-score that the data allows, given how many areas were compared.
with known as (
    select distinct
        method,
        period_name,
        area_level
    from {{ ref('excess_estimates') }}
    where sex = 'all' and age_group = 'all'
),

asked as (
    select
        one_of(
            coalesce(getvariable('method'), 'pooled'),
            (select coalesce(list(distinct known.method), []) from known), 'method'
        ) as wanted_method,
        one_of(
            coalesce(getvariable('period'), 'first_wave'),
            (select coalesce(list(distinct known.period_name), []) from known), 'period'
        ) as wanted_period,
        one_of(
            coalesce(getvariable('rank_by'), 'excess_deaths'),
            [
                'excess_deaths', 'p_score', 'p_score_lower',
                'corrected_excess_deaths', 'corrected_p_score', 'corrected_p_score_lower'
            ],
            'rank_by'
        ) as ranked_by
),

served as (
    select
        asked.*,
        case
            when
                not exists (
                    select 1 from known
                    where
                        known.method = asked.wanted_method
                        and known.period_name = asked.wanted_period
                )
                then error(
                    asked.wanted_method || ' does not predict all of ' || asked.wanted_period
                    || '. `mortality sql compare_methods` shows the methods that do.'
                )
            else asked.wanted_period
        end as served_period
    from asked
),

compared as (
    select
        estimates.*,
        served.ranked_by,
        starts_with(served.ranked_by, 'corrected') as is_corrected,
        count(*) over () as areas_compared
    from {{ ref('excess_estimates') }} as estimates
    inner join served
        on estimates.method = served.wanted_method and estimates.period_name = served.served_period
    where
        estimates.area_level = 'province' and estimates.sex = 'all' and estimates.age_group = 'all'
),

scored as (
    select
        *,
        if(is_corrected, corrected_excess_deaths, excess_deaths) as excess,
        if(is_corrected, corrected_excess_lower, excess_lower) as lowest,
        chance_margin(expected_deaths, excess - lowest, areas_compared) as by_chance,
        if(expected_deaths >= 1, 100 / expected_deaths, null) as percent,
        round((excess_deaths - by_chance) * percent, 1) as p_score_lower,
        round(corrected_excess_deaths * percent, 4) as corrected_p_score,
        round((corrected_excess_deaths - by_chance) * percent, 1) as corrected_p_score_lower,
        case replace(ranked_by, 'corrected_', '')
            when 'excess_deaths' then excess
            when 'p_score' then excess * percent
            else (excess - by_chance) * percent
        end as score
    from compared
)

select
    rank() over (order by scored.score desc nulls last) as rank,
    scored.area_name,
    scored.area_code,
    scored.start_date,
    scored.end_date,
    scored.observed_deaths,
    scored.expected_deaths,
    scored.excess_deaths,
    scored.excess_lower,
    scored.excess_upper,
    scored.p_score,
    scored.p_score_lower,
    scored.late_deaths,
    scored.corrected_excess_deaths,
    scored.corrected_p_score,
    scored.corrected_p_score_lower,
    scored.method,
    scored.ranked_by,
    scored.excess > scored.by_chance as is_beyond_chance,
    scored.areas_compared,
    count(*) filter (where scored.lowest > 0) over () as areas_high,
    round(0.025 * scored.areas_compared)::integer as areas_high_by_chance
from scored
order by rank, scored.area_code
