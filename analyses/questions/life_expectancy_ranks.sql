-- Provinces ranked by life expectancy. Variables: year (by default the last whole one), sex, age.
-- Those whose intervals overlap could swap places: best_rank and worst_rank say how far.
with provinces as (
    select * from {{ ref('life_expectancy') }}
    where
        area_level = 'province' and season = 'full_year' and scenario = 'observed'
        and life_expectancy is not null
),

chosen as (
    select * from provinces
    where
        year::varchar = one_of(
            coalesce(
                getvariable('year')::varchar,
                (select max(known.year)::varchar from provinces as known)
            ),
            (select list(distinct known.year::varchar) from provinces as known),
            'year'
        )
        and sex = one_of(coalesce(getvariable('sex'), 'all'), ['all', 'female', 'male'], 'sex')
        and age::varchar = one_of(coalesce(getvariable('age')::varchar, '0'), ['0', '65'], 'age')
)

select
    rank() over (order by chosen.life_expectancy desc) as rank,
    chosen.area_name,
    chosen.area_code,
    chosen.year,
    chosen.life_expectancy,
    chosen.life_expectancy_lower,
    chosen.life_expectancy_upper,
    1 + (
        select count(*) from chosen as others
        where others.life_expectancy_lower > chosen.life_expectancy_upper
    ) as best_rank,
    (
        select count(*) from chosen as others
        where others.life_expectancy_upper >= chosen.life_expectancy_lower
    ) as worst_rank,
    chosen.change_from_previous_year
from chosen
order by rank, chosen.area_code
