{{ config(materialized='view') }}

-- Deaths with numbers for keys, which go into arrays far faster than text.
with deaths as (
    select * from {{ ref('load_deaths') }}
),

towns as (
    select
        coverage.municipality_number,
        reporting_groups.group_number
    from {{ ref('int_coverage') }} as coverage
    inner join {{ ref('int_reporting_groups') }} as reporting_groups
        on
            coverage.province_code = reporting_groups.province_code
            and coverage.reported_through = reporting_groups.reported_through
)

select
    towns.group_number,
    deaths.municipality_number,
    deaths.death_date,
    dayofyear(deaths.death_date)::smallint as day,
    deaths.is_female,
    deaths.age_from,
    deaths.deaths
from deaths
inner join towns on deaths.municipality_number = towns.municipality_number
