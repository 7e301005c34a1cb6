-- Henry's Figure 2: Italy's weeks from 26 February to 1 September 2020, against the baseline.
-- Note: on Italy's real counts small_area runs about 8% low in the summer of 2020, and so shows too much excess. It takes the year's level from its first eight weeks, which were mild.
select
    week,
    week_start,
    observed_deaths,
    expected_deaths,
    expected_lower,
    expected_upper,
    excess_deaths,
    observed_deaths > expected_upper as is_above_bound,
    method
from {{ ref('excess_estimates_weekly') }}
where
    method = 'small_area'
    and area_code = 'IT'
    and sex = 'all'
    and age_group = 'all'
    and week_start between '2020-02-26' and '2020-08-31'
order by week
