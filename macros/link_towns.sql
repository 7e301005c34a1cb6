{#
    Adds the CTE `town_links`: for each year and town of another file (`towns`: year, area_code,
    area_name), the province and reporting group that it counts towards, at most once.
    A province and year whose towns the file does not account for gets no rows.
#}
{% macro link_towns(towns) %}
{% set most_deaths_unlinked = 0.03 %} {# a town split off later, whose people its parent holds #}
{% set most_towns_in_a_merger = 5 %}
own_towns as (
    select
        coverage.municipality_code,
        coverage.province_code,
        coverage.region_code,
        coverage.group_number,
        coverage.reported_through,
        usual_deaths.deaths_a_year,
        {{ name_key('coverage.municipality_name') }} as name_key
    from {{ ref('int_coverage') }} as coverage
    inner join {{ ref('int_usual_deaths') }} as usual_deaths
        on coverage.municipality_code = usual_deaths.municipality_code
),

other_towns as (
    select
        towns.year,
        towns.area_code,
        provinces.region_code,
        provinces.code_list,
        left(towns.area_code, 3) as province_code,
        {{ name_key('towns.area_name') }} as name_key
    from {{ towns }} as towns
    left join {{ ref('provinces') }} as provinces
        on left(towns.area_code, 3) = provinces.province_code
),

own_town_years as (
    select own_towns.*, years.year
    from own_towns
    cross join (select distinct year from other_towns) as years
),

borders as (
    select unnest([province_code || neighbour_code, neighbour_code || province_code]) as pair
    from {{ ref('province_neighbours') }}
),

-- A recoded town keeps its name, and stays in its region or crosses one border.
linked_by_name as (
    select other_towns.year, other_towns.area_code, own_town_years.municipality_code
    from other_towns
    inner join own_town_years
        on other_towns.year = own_town_years.year
        and other_towns.name_key = own_town_years.name_key
    anti join other_towns as same_code
        on own_town_years.year = same_code.year
        and own_town_years.municipality_code = same_code.area_code
    where other_towns.area_code not in (select municipality_code from own_towns)
        and (
            other_towns.region_code = own_town_years.region_code
            or other_towns.province_code || own_town_years.province_code in (select pair from borders)
        )
    qualify count(*) over (partition by other_towns.year, other_towns.area_code) = 1
        and count(*) over (partition by other_towns.year, own_town_years.municipality_code) = 1
),

linked as (
    select year, area_code, area_code as municipality_code
    from other_towns
    where area_code in (select municipality_code from own_towns)
    union all
    select * from linked_by_name
),

gaps as (
    select
        own.year,
        own.province_code,
        own.region_code,
        whole.is_whole,
        provinces.code_list,
        count(*) - count(linked.area_code) as unlinked_towns,
        sum(if(linked.area_code is null, own.deaths_a_year, 0))
        / nullif(sum(own.deaths_a_year), 0) as unlinked_share,
        -- The people of merged towns go to the group of the town that took their place.
        arg_max(own.group_number, (linked.area_code is null, own.reported_through, own.group_number))
            as group_number
    from own_town_years as own
    inner join {{ ref('int_whole_provinces') }} as whole on own.province_code = whole.province_code
    left join {{ ref('provinces') }} as provinces on own.province_code = provinces.province_code
    left join linked on own.year = linked.year and own.municipality_code = linked.municipality_code
    group by all
),

-- Towns that the deaths file lacks: merged away, or outside an extract.
leftovers as (
    select
        other_towns.year,
        other_towns.area_code,
        gaps.province_code,
        gaps.group_number,
        gaps.is_whole,
        gaps.unlinked_towns,
        other_towns.area_code in (select municipality_code from {{ ref('municipalities') }})
        and other_towns.name_key in (
            select {{ name_key('municipality_name') }} from {{ ref('municipalities') }}
        ) as still_exists
    from other_towns
    anti join linked on other_towns.year = linked.year and other_towns.area_code = linked.area_code
    inner join gaps
        on other_towns.year = gaps.year
        and (
            other_towns.province_code = gaps.province_code
            or (other_towns.region_code = gaps.region_code and other_towns.code_list != gaps.code_list)
        )
    qualify row_number() over (
        partition by other_towns.year, other_towns.area_code
        order by gaps.unlinked_towns desc, gaps.province_code
    ) = 1
),

merged_away as (
    select year, area_code, province_code, group_number
    from leftovers
    qualify is_whole
        or (unlinked_towns > 0 and not bool_or(still_exists) over (partition by year, province_code))
),

accounted_for as (
    select gaps.year, gaps.province_code
    from gaps
    left join merged_away
        on gaps.year = merged_away.year and gaps.province_code = merged_away.province_code
    group by gaps.year, gaps.province_code, gaps.is_whole, gaps.unlinked_towns, gaps.unlinked_share
    having gaps.unlinked_towns <= {{ most_towns_in_a_merger }} * count(merged_away.area_code)
        or (gaps.is_whole and gaps.unlinked_share < {{ most_deaths_unlinked }})
),

town_links as (
    select placed.*
    from (
        select linked.year, linked.area_code, own_towns.province_code, own_towns.group_number
        from linked
        inner join own_towns on linked.municipality_code = own_towns.municipality_code
        union all
        select * from merged_away
    ) as placed
    semi join accounted_for
        on placed.year = accounted_for.year and placed.province_code = accounted_for.province_code
)
{% endmacro %}
