{# What the questions to the tables by province and day share. #}

{# The whole `provinces` that each part touches. #}
{% macro province_steps() %}
question as materialized (select * from the_question),
towns as materialized (select * from the_towns),

touched as materialized (
    select
        area_part, province_code, region_code, areas.area_name, sizes.towns,
        count(*) = sizes.towns as is_whole
    from towns
    inner join (select province_code, count(*) as towns from coverage group by all) as sizes using (province_code)
    inner join areas on towns.province_code = areas.area_code
    group by area_part, province_code, region_code, areas.area_name, sizes.towns
),

{# A row is named for what it counts. So a town's is its province's, and is given once. #}
reach as materialized (
    select
        area_part,
        count(*)::integer as provinces,
        bool_and(is_whole) as is_whole_provinces,
        case
            when is_whole_provinces then min(labels.area_code) when count(*) = 1 then min(province_code)
        end as area_code,
        case
            when is_whole_provinces then min(labels.area_name)
            else string_agg(touched.area_name, ' + ' order by province_code)
        end as area_name,
        case
            when is_whole_provinces then min(labels.area_level) when count(*) = 1 then 'province' else 'custom'
        end as area_level
    from touched
    inner join {{ part_labels('towns') }} as labels using (area_part)
    group by area_part
    qualify row_number() over (
        partition by list(province_code order by province_code) order by is_whole_provinces desc, area_part asc
    ) = 1 or is_whole_provinces
),

provinces as materialized (
    select area_part, province_code, region_code, towns from touched semi join reach using (area_part)
)
{% endmacro %}

{# Opens a macro with `area` and `split_by`, which also takes these `times`. #}
{% macro province_question(times) -%}
    with the_towns as (select * from asked_towns(area, split_by, {{ times + ['sex', 'age'] }})),
    the_question as (
        select {{ split_word('time') }} as by_time, coalesce(
            {{ refusal('no-by-people', {'split': "nullif(%s, '')" % split_word('town|sex|age')}) }},
            {{ refusal('no-by-people', {'split': '(select min(groupings.grouping) from groupings where groupings.grouping = %s)' % split_word('place', times)}) }},
            {{ split_fault(times) }}
        )::varchar as split_fault
    )
{%- endmacro %}
