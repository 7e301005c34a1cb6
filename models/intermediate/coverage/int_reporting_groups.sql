with coverage as (
    select * from {{ ref('int_coverage') }}
),

usual_deaths as (
    select * from {{ ref('int_usual_deaths') }}
)

select
    coverage.group_number,
    coverage.province_code,
    coverage.region_code,
    coverage.reported_through,
    count(*)::integer as municipalities,
    sum(usual_deaths.deaths_a_year) as deaths_a_year
from coverage
inner join usual_deaths on coverage.municipality_code = usual_deaths.municipality_code
group by all
