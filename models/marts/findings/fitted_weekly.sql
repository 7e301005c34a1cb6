select
    method,
    area_code,
    age_group,
    year,
    week,
    make_date(year, 1, 1) + 7 * (week - 1) as week_start,
    observed_deaths,
    round(expected_deaths, 4) as fitted_deaths
from {{ ref('int_fitted_baselines') }}
where row_kind = 'fitted'
