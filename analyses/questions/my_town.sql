-- Excess deaths in a town, for every period. Variable: town (a name or a code).
-- With no town, the ten with the largest excess in any period.
-- The plain columns are by historical_mean, which takes ageing for excess. pooled allows for it.
select
    areas.area_name,
    areas.area_code,
    estimates.period_name,
    estimates.is_partial,
    estimates.observed_deaths,
    estimates.expected_deaths,
    estimates.excess_deaths,
    estimates.excess_lower,
    estimates.excess_upper,
    pooled.expected_deaths as pooled_expected_deaths,
    pooled.excess_deaths as pooled_excess_deaths,
    pooled.excess_lower as pooled_excess_lower,
    pooled.excess_upper as pooled_excess_upper,
    estimates.method
from {{ ref('excess_estimates') }} as estimates
inner join {{ ref('areas') }} as areas on estimates.area_code = areas.area_code
left join {{ ref('excess_estimates') }} as pooled
    on
        pooled.method = 'pooled'
        and estimates.area_code = pooled.area_code
        and estimates.period_name = pooled.period_name
        and estimates.sex = pooled.sex
        and estimates.age_group = pooled.age_group
where
    areas.area_level = 'municipality'
    and estimates.sex = 'all'
    and estimates.method = 'historical_mean'
    and (
        getvariable('town') is null
        or areas.area_code in (
            select named.area_code
            from areas_named(getvariable('town'), only_level := 'municipality') as named
        )
    )
qualify
    getvariable('town') is not null
    or row_number() over (order by estimates.excess_deaths desc) <= 10
order by areas.area_code, estimates.start_date, estimates.end_date
