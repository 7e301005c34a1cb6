-- Which years serve each later year as its reference, and in which slot (see `each_slot`).
with calendar as (
    select * from {{ ref('calendar') }}
),

settings as (
    select * from {{ ref('int_settings') }}
),

years as (
    select distinct
        year,
        is_reference_year
    from calendar
)

select
    years.year,
    reference.year as reference_year,
    reference.year - settings.reference_first_year + 1 as slot
from years
cross join settings
inner join years as reference on reference.is_reference_year
where years.year > settings.reference_last_year
