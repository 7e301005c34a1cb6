-- A reporting group is the towns of one province that reported up to the same day. Any result
-- that ends on a given day rests on the groups that reach it, in observed and expected alike.
with coverage as (
    select * from {{ ref('int_coverage') }}
),

usual_deaths as (
    select * from {{ ref('int_usual_deaths') }}
)

select
    coverage.province_code,
    coverage.region_code,
    coverage.reported_through,
    (row_number() over (order by coverage.province_code, coverage.reported_through) - 1)::integer
        as group_number,
    count(*)::integer as municipalities,
    sum(usual_deaths.deaths_a_year) as deaths_a_year
from coverage
inner join usual_deaths on coverage.municipality_code = usual_deaths.municipality_code
group by coverage.province_code, coverage.region_code, coverage.reported_through
