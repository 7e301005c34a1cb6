with results as (
    {{ part_of(ref('int_fits'), 'fitted', beside='method') }}
),

age_groups as (
    select * from {{ ref('int_known_groups') }}
    where sex = 'all'
),

result as (
    select
        results.method,
        results.area_code,
        results.age_group,
        age_groups.age_from,
        age_groups.age_to,
        results.year,
        results.week,
        make_date(results.year, 1, 1) + 7 * (results.week - 1) as week_start,
        results.observed_deaths,
        round(results.expected_deaths, 4) as fitted_deaths
    from results
    inner join age_groups on results.age_group = age_groups.age_group
)

{{ with_area_names('result') }}
