with towns as (
    select
        town_years.*,
        units.unit_code
    from {{ ref('int_town_years') }} as town_years
    inner join {{ ref('int_population_units') }} as units
        on town_years.province_code = units.province_code
),

life_tables as (
    select
        area_code,
        year,
        bool_or(exposure_method != 'mid_year') as is_projected,
        min(null_reason) as null_reason
    from {{ ref('int_unit_cells') }}
    group by all
),

places as (
    select
        municipality_code as place_code,
        unit_code,
        year,
        is_reported::integer as municipalities,
        is_reported as has_all_municipalities,
        is_projected,
        null_reason
    from towns

    union all

    select
        towns.unit_code as place_code,
        towns.unit_code,
        towns.year,
        sum(towns.is_reported::integer)::integer as municipalities,
        bool_and(towns.is_reported) as has_all_municipalities,
        life_tables.is_projected,
        if(
            life_tables.year is null,
            'there is no population for ' || labels.label, life_tables.null_reason
        ) as null_reason
    from towns
    inner join {{ ref('int_area_labels') }} as labels on towns.unit_code = labels.area_code
    left join life_tables
        on towns.unit_code = life_tables.area_code and towns.year = life_tables.year
    group by all
)

select
    places.place_code,
    places.unit_code,
    places.year,
    places.municipalities,
    places.has_all_municipalities,
    places.municipalities > 0 and places.null_reason is null and places.is_projected
        as is_projected,
    years.is_provisional,
    if(places.municipalities > 0, places.null_reason, null) as null_reason
from places
inner join {{ ref('int_whole_years') }} as years on places.year = years.year
order by places.year, places.place_code
