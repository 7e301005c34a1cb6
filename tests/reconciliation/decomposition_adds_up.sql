with parts as (
    select
        area_code,
        year,
        season,
        scenario,
        sex,
        sum(contribution_years) as change
    from {{ ref('life_expectancy_decomposition') }}
    group by all
),

changes as (
    select * from {{ ref('life_expectancy') }}
    where age = 0 and change_from_previous_year is not null
)

select
    changes.area_code,
    parts.year
from changes
full join parts
    on
        changes.area_code = parts.area_code
        and changes.year = parts.year
        and changes.season = parts.season
        and changes.scenario = parts.scenario
        and changes.sex = parts.sex
where (abs(changes.change_from_previous_year - parts.change) < 1e-9) is not true
