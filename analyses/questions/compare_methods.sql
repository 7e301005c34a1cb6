-- Every method's excess for one area and period. Variables: area, period.
select
    method,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    excess_lower,
    excess_upper
from {{ ref('excess_estimates') }}
where
    period_name = one_of(
        coalesce(getvariable('period'), 'first_wave'),
        (select list(distinct known.period_name) from {{ ref('excess_estimates') }} as known),
        'period'
    )
    and area_code = find_area(coalesce(getvariable('area'), 'IT'))
    and sex = 'all'
    and age_group = 'all'
order by method
