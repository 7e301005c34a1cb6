{#
    Which towns: one row per town and part of the question, with the part's name. `other_splits` are the
    words of `split_by` that the calling macro reads itself.
#}
{% macro create_asked_towns() %}
{% set is_all = "coalesce(area::varchar in ('IT', '[IT]'), true)" %}
create macro asked_towns(area, split_by, other_splits) as table (
    with found_towns as (
        select
            *,
            {{ split_word('place', 'other_splits') }} as by_place,
            ['region', 'province', 'town', 'area'] || other_splits as fixed_splits
        from (
            {#- All the data needs no search by name, which is a fifth of a question's time. #}
            select * from towns_of(area) where not {{ is_all }}
            union all
            select area_code, area_name, area_level, municipality_code from area_towns where area_code = 'IT' and {{ is_all }}
        ) as found
    )
    select * from {{ as_fixed_text(asked_towns_query(), 'asked_towns') }}
)
{% endmacro %}

{% macro asked_towns_query() %}
with found as materialized (
    select
        found_towns.*,
        coverage.province_code,
        coverage.region_code,
        coverage.reported_last_day,
        groupings.group_name,
        groupings.group_order,
        case
            when groupings.group_name is null and by_place in ('asl', 'income', 'inner_area', 'urbanisation', 'terrain')
                then error({{ refusal('no-by-without-file', {'name': 'by_place'}) }})
            else case one_of(nullif(by_place, ''), fixed_splits || known.names, 'split')
            when 'region' then coverage.region_code
            when 'province' then coverage.province_code
            when 'town' then coverage.municipality_code
            when 'area' then found_towns.area_level || found_towns.area_code  -- one of the user's may be named as a group is
            else coalesce('group ' || groupings.group_order, '')
        end end as area_part
    from found_towns
    cross join (select coalesce(list(distinct groupings.grouping), []) as names from groupings) as known
    left join groupings on found_towns.by_place = groupings.grouping and found_towns.municipality_code = groupings.municipality_code
    inner join coverage on found_towns.municipality_code = coverage.municipality_code
),

as_asked as (
    select
        area_part,
        count(*) = 1 as is_one,
        case when is_one then min(area_code) end as asked_code,
        string_agg(area_name, ' + ' order by area_code) as asked_name,
        case when is_one then min(area_level) else 'custom' end as asked_level
    from (select distinct area_part, area_code, area_name, area_level from found) as named
    group by area_part
),

official as (
    select area_code, area_name, area_level, count(*) as towns
    from area_towns
    where area_level != 'custom' and area_code in (select as_asked.area_part from as_asked)
    group by area_code, area_name, area_level
)

-- A region or province of which only some towns were asked for is named as a part.
select
    towns.*,
    coalesce(towns.group_name, official.area_code, as_asked.asked_code) as area_code,
    coalesce(
        towns.group_name,
        official.area_name
        || case when count(*) over (partition by towns.area_part) < official.towns then ' (part)' else '' end,
        as_asked.asked_name
    ) as area_name,
    case when towns.group_name is null then coalesce(official.area_level, as_asked.asked_level) else 'grouping' end as area_level
from (
    select distinct
        area_part, municipality_code, province_code, region_code, reported_last_day, group_name, coalesce(group_order, 0) as area_order
    from found
) as towns
inner join as_asked on towns.area_part = as_asked.area_part
left join official on towns.area_part = official.area_code
{% endmacro %}
