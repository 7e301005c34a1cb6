{#
    Adds the CTE `town_links`: for each year and town of another file (`towns`: year, area_code,
    area_name), the province and reporting group that it counts towards, at most once. It has the
    `municipality_code` of the deaths file too, if that is known, and `is_part` if it has merged into
    that town. A province and year whose towns the file does not cover is not `is_accounted_for`.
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
        coalesce(lineage.latest_code, coverage.municipality_code) as latest_code,
        {{ name_key('coverage.municipality_name') }} as name_key
    from {{ ref('int_coverage') }} as coverage
    left join {{ ref('int_town_lineage') }} as lineage on coverage.municipality_code = lineage.code
    inner join {{ ref('int_usual_deaths') }} as usual_deaths
        on coverage.municipality_code = usual_deaths.municipality_code
),

unique_names as (
    select region_code, name_key, min(latest_code) as latest_code
    from own_towns
    group by region_code, name_key
    having count(*) = 1
),

other_towns as (
    select
        towns.year,
        towns.area_code,
        provinces.region_code,
        provinces.code_list,
        left(towns.area_code, 3) as province_code,
        -- A recoding keeps the name. Where the deaths file has it under another code than the seed's, that holds.
        coalesce(
            if(lineage.latest_code != towns.area_code, unique_names.latest_code, null),
            lineage.latest_code, towns.area_code
        ) as latest_code,
        lineage.whole_code,
        lineage.makes_new_town,
        {{ name_key('towns.area_name') }} as name_key
    from {{ towns }} as towns
    left join {{ ref('int_town_lineage') }} as lineage on towns.area_code = lineage.code
    left join {{ ref('provinces') }} as provinces
        on left(towns.area_code, 3) = provinces.province_code
    left join unique_names
        on provinces.region_code = unique_names.region_code and {{ name_key('towns.area_name') }} = unique_names.name_key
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

-- A file may hold a town under two of its codes. Then the deaths file's own is taken.
linked_by_code as (
    select other_towns.year, other_towns.area_code, own_towns.municipality_code, false as is_part
    from other_towns
    inner join own_towns on other_towns.latest_code = own_towns.latest_code
    qualify row_number() over (
        partition by other_towns.year, own_towns.municipality_code
        order by other_towns.area_code = own_towns.municipality_code desc, other_towns.area_code
    ) = 1
),

unlinked as (
    select * from other_towns where latest_code not in (select latest_code from own_towns)
),

-- An extract may lack an absorbed town because it was left out, and not because it had merged.
linked_by_merger as (
    select unlinked.year, unlinked.area_code, own_towns.municipality_code, true as is_part
    from unlinked
    inner join own_towns on unlinked.whole_code = own_towns.latest_code
    inner join {{ ref('int_whole_provinces') }} as whole on own_towns.province_code = whole.province_code
    left join linked_by_code as itself
        on unlinked.year = itself.year and own_towns.municipality_code = itself.municipality_code
    where if(unlinked.makes_new_town, itself.year is null, whole.is_whole)
),

-- A town whose recoding the seed lacks keeps its name, and stays in its region or crosses one border.
linked_by_name as (
    select unlinked.year, unlinked.area_code, own_town_years.municipality_code, false as is_part
    from unlinked
    inner join own_town_years
        on unlinked.year = own_town_years.year and unlinked.name_key = own_town_years.name_key
    anti join (from linked_by_code union all from linked_by_merger) as taken
        on own_town_years.year = taken.year and own_town_years.municipality_code = taken.municipality_code
    where unlinked.whole_code is null
        and own_town_years.latest_code not in (
            select unnest([latest_code, whole_code]) from {{ ref('int_town_lineage') }} where whole_code is not null
        )
        and (
            unlinked.region_code = own_town_years.region_code
            or unlinked.province_code || own_town_years.province_code in (select pair from borders)
        )
    qualify count(*) over (partition by unlinked.year, unlinked.area_code) = 1
        and count(*) over (partition by unlinked.year, own_town_years.municipality_code) = 1
),

linked as (
    from linked_by_code union all from linked_by_merger union all from linked_by_name
),

gaps as (
    select
        own.year,
        own.province_code,
        own.region_code,
        whole.is_whole,
        provinces.code_list,
        count(*) - count(linked.year) as unlinked_towns,
        sum(if(linked.year is null, own.deaths_a_year, 0))
        / nullif(sum(own.deaths_a_year), 0) as unlinked_share,
        -- The people of merged towns go to the group of the town that took their place.
        arg_max(own.group_number, (linked.year is null, own.reported_through, own.group_number))
            as group_number
    from own_town_years as own
    inner join {{ ref('int_whole_provinces') }} as whole on own.province_code = whole.province_code
    left join {{ ref('provinces') }} as provinces on own.province_code = provinces.province_code
    left join (select distinct year, municipality_code from linked) as linked
        on own.year = linked.year and own.municipality_code = linked.municipality_code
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
    semi join unlinked on other_towns.year = unlinked.year and other_towns.area_code = unlinked.area_code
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
    select placed.*, accounted_for.year is not null as is_accounted_for
    from (
        select linked.*, own_towns.province_code, own_towns.group_number
        from linked
        inner join own_towns on linked.municipality_code = own_towns.municipality_code
        union all by name
        select * from merged_away
    ) as placed
    left join accounted_for
        on placed.year = accounted_for.year and placed.province_code = accounted_for.province_code
)
{% endmacro %}
