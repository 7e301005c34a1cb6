-- The ten weeks with the most excess deaths. Variables: area, method.
with asked as (
    select
        case
            when area_level != 'custom' then area_code
            else error('These weeks are by province. Use iso_weeks_baseline for your own areas.')
        end as area_code
    from {{ ref('areas') }}
    where area_code = find_area(coalesce(getvariable('area'), 'IT'), allow_towns := false)
)

select
    week_start,
    days,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    p_score,
    method
from {{ ref('excess_estimates_weekly') }}
where
    method = one_of(
        coalesce(getvariable('method'), 'historical_mean'),
        (select list(distinct known.method) from {{ ref('excess_estimates_weekly') }} as known),
        'method'
    )
    and area_code = (select asked.area_code from asked)
    and sex = 'all'
    and age_group = 'all'
order by excess_deaths desc
limit 10
