-- Excess deaths between any two dates, against historical_mean. Variables: first_day, last_day, level.
-- Expected deaths are the mean of the reference years. The everyday answer is `excess_for`.
select
    area_code,
    area_name,
    start_date,
    end_date,
    municipalities,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    columns('^(p_score|overlaps_reference_years|has_all_municipalities)$'),  -- an older file lacks some
    'historical_mean' as method
from
    excess_between(
        coalesce(getvariable('first_day'), '2020-03-01'),
        coalesce(getvariable('last_day'), '2020-03-31')
    )
where
    area_level in ('country', one_of(
        coalesce(getvariable('level'), 'region'),
        ['country', 'region', 'province', 'municipality', 'custom'],
        'level'
    ))
order by excess_deaths desc
