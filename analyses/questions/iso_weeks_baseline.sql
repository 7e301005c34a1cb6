-- ISO weeks against `pooled`, with intervals and z-scores. Variables: area, sex, age_group, year.
with series as (
    select * from {{ ref('excess_iso_weekly') }}
    where
        area_code = find_area(coalesce(getvariable('area'), 'IT'), allow_towns := false)
        and sex = one_of(coalesce(getvariable('sex'), 'all'), ['all', 'female', 'male'], 'sex')
)

select
    area_name,
    area_level,
    iso_year,
    iso_week,
    week_start,
    days,
    observed_deaths,
    expected_deaths,
    excess_deaths,
    excess_lower,
    excess_upper,
    z_score,
    late_deaths,
    corrected_excess_deaths,
    corrected_excess_lower,
    corrected_excess_upper,
    is_provisional,
    'pooled' as method,
    columns('^(corrected_z_score|grade|has_all_municipalities|municipalities)$')  -- an older file lacks some
from series
where
    age_group = one_of(
        coalesce(getvariable('age_group'), 'all'),
        (select list(distinct known.age_group) from series as known),
        if(sex = 'all', 'age group', sex || ' age group')
    )
    and iso_year::varchar = one_of(
        coalesce(
            getvariable('year')::varchar,
            (select max(known.iso_year)::varchar from series as known)
        ),
        (select list(distinct known.iso_year::varchar) from series as known),
        'year'
    )
order by week_start
