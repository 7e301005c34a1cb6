{{ config(materialized='ephemeral') }}

with years as (
    select * from {{ ref('int_whole_years') }}
),

wanted as (
    select
        reference_first_year as first_year,
        reference_last_year as last_year
    from {{ ref('int_settings') }}
    union
    select
        max(year) - unnest([2, 4]) as first_year,
        max(year) as last_year
    from years
)

select
    wanted.first_year::integer as first_year,
    wanted.last_year::integer as last_year
from wanted
inner join years on years.year between wanted.first_year and wanted.last_year
group by wanted.first_year, wanted.last_year
having count(*) = wanted.last_year - wanted.first_year + 1
