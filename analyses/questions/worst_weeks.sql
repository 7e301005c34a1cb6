-- The ten weeks with the most excess deaths. Variables: area, method.
select
    week_start,
    days,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    p_score
from {{ ref('excess_estimates_weekly') }}
where
    method = one_of(
        coalesce(getvariable('method'), 'historical_mean'),
        (select list(distinct known.method) from {{ ref('excess_estimates_weekly') }} as known),
        'method'
    )
    and area_code = find_area(coalesce(getvariable('area'), 'IT'), allow_towns := false)
    and sex = 'all'
    and age_group = 'all'
order by excess_deaths desc
limit 10
