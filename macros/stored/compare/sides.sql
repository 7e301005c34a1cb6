{# The towns, days and classes of both sides, and the `pairs` of their parts that are compared. #}
{% macro comparison_sides() %}
comparison as materialized (select * from the_comparison),
firsts as materialized (select * from first_towns),
named as materialized (select * from named_towns),
rests as materialized ({{ rest_of('firsts') }}),

both_towns as materialized (
    select
        1 as side, firsts.*,
        exists (select 1 from if_same_area) or municipality_code in (select named.municipality_code from named) as is_shared
    from firsts
    union all by name
    select 2 as side, firsts.* from firsts cross join if_same_area
    union all by name
    select 2 as side, * from named
    union all by name
    select 2 as side, * from rests
),

both_days as materialized (
    select 1 as side, *, calendar_date in (select second_days.calendar_date from second_days) as is_shared from first_days
    union all by name
    select 2 as side, * from second_days
),

both_classes as materialized (
    select *, count(*) over (partition by stratum_sex, age_from) = 2 as is_shared
    from (select 1 as side, * from first_classes union all select 2 as side, * from second_classes) as listed
),

labels as materialized (
    select
        side, area_part, area_order, area_code, area_name, area_level, count(*) as towns,
        count(distinct region_code) as regions, bool_and(is_shared) as is_shared
    from both_towns
    group by side, area_part, area_order, area_code, area_name, area_level
),

ages as materialized (
    select
        side, sex_part, age_part, min(age_from) as youngest, nullif(max(coalesce(age_to, 999)), 999) as oldest,
        count(*) as classes, bool_and(is_shared) as is_shared
    from both_classes
    group by side, sex_part, age_part
),

times as (select side, time_part, count(*) as days, bool_and(is_shared) as is_shared from both_days group by side, time_part),

-- A part is not compared with itself.
pairs as materialized (
    select
        row_number() over () as pair, area.area_part, span.time_part, who.sex_part, who.age_part,
        versus_area.area_part as versus_area_part, versus_span.time_part as versus_time_part,
        versus_who.sex_part as versus_sex_part, versus_who.age_part as versus_age_part
    from comparison
    cross join (select * from labels where side = 1) as area
    cross join (select * from times where side = 1) as span
    cross join (select * from ages where side = 1) as who
    inner join labels as versus_area
        on versus_area.side = 2 and versus_area.area_part = case when comparison.splits_area then area.area_part else '' end
    inner join times as versus_span on versus_span.side = 2 and (span.time_part = versus_span.time_part or not comparison.splits_days)
    inner join ages as versus_who
        on versus_who.side = 2 and (who.sex_part = versus_who.sex_part or not comparison.splits_sex)
        and (who.age_part = versus_who.age_part or not comparison.splits_ages)
    where not (
        area.is_shared and span.is_shared and who.is_shared
        and area.towns = versus_area.towns and span.days = versus_span.days and who.classes = versus_who.classes
    )
)
{% endmacro %}

{% macro of_pair(rows, prefix='') -%}
    {% for key in part_keys().split(', ') %}{{ rows }}.{{ key }} = pairs.{{ prefix }}{{ key }}{{ ' and ' if not loop.last }}{% endfor %}
{%- endmacro %}

{#
    For each part of `towns`, the other towns of the smallest province, region or country that holds it and more.
    A health authority's is its region. A group's must hold all that was asked for.
#}
{% macro rest_of(towns) %}
    select
        holders.area_part, holders.area_code, 'rest of ' || holders.area_name as area_name, 'rest' as area_level,
        coverage.municipality_code, coverage.province_code, coverage.region_code, coverage.reported_last_day
    from (
        select parts.area_part, area_towns.area_code, area_towns.area_name
        from (
            select
                area_part, list(municipality_code) as members, min(areas.authority_region_code) as own_region,
                case when min(towns.area_level) = 'grouping' and own_region is null
                    then (select list(distinct every.province_code) from {{ towns }} as every)
                    else list(distinct province_code)
                end as provinces,
                case when min(towns.area_level) = 'grouping' and own_region is null
                    then (select list(distinct every.region_code) from {{ towns }} as every)
                    else list(distinct region_code)
                end as regions
            from {{ towns }} as towns
            cross join if_rest
            left join areas on towns.area_code = areas.area_code
            group by area_part
        ) as parts
        inner join (
            select area_code, area_name, area_level, list(municipality_code) as members
            from area_towns
            where area_level in ('province', 'region', 'country')
            group by area_code, area_name, area_level
        ) as area_towns on area_towns.area_code = 'IT' or area_towns.area_code = parts.own_region
            or (parts.own_region is null and [area_towns.area_code] in (parts.provinces, parts.regions))
        where len(area_towns.members) > len(parts.members) or not list_has_all(parts.members, area_towns.members)
        qualify row_number() over (partition by parts.area_part order by len(area_towns.members), area_towns.area_level = 'country', area_towns.area_level) = 1
    ) as holders
    inner join area_towns on holders.area_code = area_towns.area_code
    inner join coverage on area_towns.municipality_code = coverage.municipality_code
    anti join {{ towns }} as towns on holders.area_part = towns.area_part and coverage.municipality_code = towns.municipality_code
{% endmacro %}

{% macro create_rest_of() %}
create macro rest_of(area) as table (
    with asked as (select * from asked_towns(area, null, [])), if_rest as (select 1)
    select area_code, area_name, municipality_code from ({{ rest_of('asked') }}) as rests
)
{% endmacro %}
