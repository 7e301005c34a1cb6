{#
    The deaths and person-years behind `rates_for`, by sex and class. The one life table is Python's, and takes
    these. A part whose rates are withheld has no rows.
#}
{% macro create_life_cells_for() %}
{% set query %}
    with members as materialized (select * from the_towns),
    years as (select distinct year, case when by_year then year else 0 end as time_part from level_years, the_years where year between first_asked and last_asked),
    places as materialized ({{ places_of('members', 'area_part', 'level_years') }}),
    place_years as (
        select places.area_part, years.time_part, level_years.*
        from places
        inner join level_years using (place_code)
        inner join years using (year)
    )
    select
        labels.area_code, labels.area_name, extent.first_year, level_cells.sex, level_cells.age_from,
        sum(level_cells.deaths)::integer as deaths, sum({{ exact('level_cells.person_years') }})::double as person_years
    from level_cells
    inner join years using (year)
    inner join places using (place_code)
    inner join ({{ level_extent('place_years', 'area_part, time_part') }}) as extent using (area_part, time_part)
    inner join {{ part_labels('members') }} as labels using (area_part)
    where extent.null_reason is null
    group by labels.area_code, labels.area_name, extent.first_year, level_cells.sex, level_cells.age_from
{% endset %}
create macro life_cells_for(first_year, last_year, area := 'IT', split_by := null) as table (
    with the_towns as (select * from asked_towns(area, split_by, ['year', 'sex', 'age'])),
    the_years as (
        select first_year::integer as first_asked, last_year::integer as last_asked, {{ split_word('year') }} != '' as by_year
    )
    select * from {{ as_fixed_text(query, 'life_cells_for') }}
)
{% endmacro %}
