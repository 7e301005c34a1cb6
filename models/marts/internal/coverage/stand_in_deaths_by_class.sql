select
    municipality_code,
    death_date,
    sex,
    age_from,
    sum(deaths)::double as deaths
from {{ ref('int_stand_in_deaths') }}
where
    year in (
        select weeks.year from {{ ref('int_weeks') }} as weeks
        where weeks.is_reference_year
    )
group by all
