{# One row per asked area and town in it. Null is Italy. Every fault of `area` is an error here. #}
{% macro create_towns_of() %}
create macro towns_of(area) as table (
    with found as (
        select * from area_matches(area, if_null := ['IT'])
    ),

    {{ area_verdict('found') }},

    checked as (
        select unnest({{ if_own_file('towns_of', unless_faults(
            other_file_fault() ~ ', case when meant is null then %s end, ' % refusal('no-area-list-empty')
            ~ 'null_fault, unknown_fault, shared_fault, empty_group_fault',
            'meant'
        )) }}) as asked
        from verdict
    )

    select distinct
        asked.area_code, asked.area_name, asked.area_level,
        {#- Of both sides, so that no filter on it can empty area_towns and skip the check. #}
        case when asked.is_meant then area_towns.municipality_code end as municipality_code
    from checked
    inner join area_towns on asked.member_code = area_towns.area_code
)
{% endmacro %}
