with cells as (
    select * from {{ ref('level_cells') }}
),

level_years as (
    select * from {{ ref('level_years') }}
),

italy as (
    select cells.* from cells
    semi join level_years on cells.place_code = level_years.unit_code
    where
        cells.year not in (
            select units.year from level_years as units
            where units.place_code = units.unit_code and units.null_reason is not null
        )
),

rates as (
    {{ reference_rates('italy') }}
),

of_places as (
    select
        cells.place_code,
        windows.first_year,
        windows.last_year,
        cells.sex,
        cells.age_from,
        sum(cells.deaths) as deaths,
        sum({{ exact('cells.person_years') }}) as person_years,
        sum({{ exact('cells.person_years * rates.rate') }}) as reference_deaths,
        count(rates.rate) = count(*) as has_reference,
        sum(rates.standard_deaths) as standard_deaths
    from cells
    inner join {{ ref('int_atlas_windows') }} as windows
        on cells.year between windows.first_year and windows.last_year
    left join rates
        on cells.year = rates.year and cells.sex = rates.sex and cells.age_from = rates.age_from
    group by all
)

select
    extent.table_number,
    of_places.sex,
    of_places.age_from,
    sum(of_places.deaths)::integer as deaths,
    sum(of_places.person_years)::double as person_years,
    if(bool_and(of_places.has_reference), sum(of_places.reference_deaths)::double, null)
        as expected,
    max(of_places.standard_deaths)::integer as standard_deaths
from of_places
inner join {{ ref('int_atlas_places') }} as places on of_places.place_code = places.place_code
inner join {{ ref('int_atlas_extent') }} as extent
    on
        places.area_code = extent.area_code
        and of_places.first_year = extent.first_year
        and of_places.last_year = extent.last_year
where extent.null_reason is null
group by all
