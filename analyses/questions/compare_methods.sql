-- Every method's excess for one area and period. Variables: area, period.
-- Note: on Italy's real counts small_area runs about 8% low in the summer of 2020, and so shows too much excess. It takes the year's level from its first eight weeks, which were mild.
-- If empty: towns have the years and the named periods only. Add the period to a periods file, or use `mortality excess`.
select
    method,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    excess_lower,
    excess_upper,
    columns('^(municipalities|late_deaths|corrected_excess_.*)$')  -- an older file lacks some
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
