-- Most models need no towns. Summing them once keeps those models' work the same at any size.
with deaths as (
    select * from {{ ref('load_deaths') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

totals as (
    select
        coverage.group_number,
        deaths.death_date,
        deaths.is_female,
        deaths.age_from,
        sum(deaths.deaths)::integer as deaths
    from deaths
    inner join coverage on deaths.municipality_number = coverage.municipality_number
    group by all
)

select
    totals.group_number,
    reporting_groups.province_code,
    totals.death_date,
    dayofyear(totals.death_date)::smallint as day,
    totals.is_female,
    totals.age_from::integer as age_from,
    totals.deaths,
    if(totals.is_female, 'female', 'male') as sex
from totals
inner join reporting_groups on totals.group_number = reporting_groups.group_number
order by totals.death_date  -- so that a filter on a year skips the others
