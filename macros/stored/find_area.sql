{% macro create_area_macros() %}
    {{ create_area_matches() }};
    {{ create_areas_named() }};
    {{ create_find_area() }};
    {{ create_towns_of() }}
{% endmacro %}

{# The rows of `areas` that a code or a name means, or a list of them. `only_level` narrows the search. #}
{% macro create_areas_named() %}
create macro areas_named(wanted, only_level := null) as table (
    with found as (
        select matches.*, areas as area_row
        from area_matches(wanted, only_level := only_level) as matches
        cross join {{ own_file('areas_named') }}
        left join areas on matches.member_code = areas.area_code
        where matches.asked_as is not null
    ),

    {{ area_verdict('found', 'only_level') }},

    checked as (
        select unnest({{ unless_faults('unknown_fault, group_fault', 'meant') }}) as one from verdict
    )

    select
        one.area_row.area_code, one.area_row.area_level, one.area_row.area_name,
        one.area_row.parent_code, one.asked_as
    from checked
)
{% endmacro %}

{# The code of the one area that a code or a name means. Null stays null. A bare code cannot say
   that it is of a larger place than was asked for, so that is an error. #}
{% macro create_find_area() %}
create macro find_area(wanted_area, allow_towns := true) as (
    with found as (
        select matches.*, parents.area_name as parent_name
        from area_matches(wanted_area) as matches
        cross join {{ own_file('find_area') }}
        left join areas on matches.member_code = areas.area_code
        left join areas as parents on areas.parent_code = parents.area_code
        where matches.asked_as is not null
    ),

    {{ area_verdict('found') }},

    judged as (
        select
            *,
            case
                when not allow_towns and meant[1].area_level = 'municipality'
                    then '''' || meant[1].asked_as || ''' is a town, and these figures are for provinces '
                    || 'and larger areas. Its province is ' || meant[1].parent_name || '.'
                when meant[1].relation = 'whole'
                    then 'In the data, ' || meant[1].named_name || ' is only a part of ' || meant[1].area_name
                    || '. Ask for that town, ' || meant[1].area_code || '.'
                when meant[1].relation = 'part'
                    then meant[1].area_name || ' has no rows in the tables, since the data has other borders '
                    || 'there. excess_for and `mortality excess` add up its towns, and towns_of lists them.'
                when len(meant) > 1 then 'find_area takes one area. For a list, use areas_named.'
            end as own_fault
        from verdict
    )

    select {{ unless_faults('unknown_fault, group_fault, shared_fault, own_fault', 'meant[1].area_code') }}
    from judged
)
{% endmacro %}
