{% set tables = pooled_tables(ref) %}

with shared_towns as (
    select distinct municipality_code from {{ tables.pooled_towns }}
),

towns as (
    select
        area_code as area_part,
        municipality_code
    from {{ ref('int_area_towns') }}
    where not is_stored
    qualify
        bool_and(municipality_code in (select shared_towns.municipality_code from shared_towns))
            over (partition by area_code)
),

segments as (
    select
        year(segment) as year,
        segment
    from ({{ segment_starts(tables) }}) as starts
)

select * from ({{ shares_of('towns', 'segments', tables) }}) as shares
order by area_part, segment
