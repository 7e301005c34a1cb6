{# The areas that a code or a name means, or a list of them. `only_level` narrows the search. #}
{% macro create_areas_named() %}
create macro areas_named(wanted, only_level := null) as table (
    with spellings as (
        select * from area_names where only_level is null or area_names.area_level = only_level
    ),

    texts as (
        select unnest(case
            when typeof(wanted) like '%]' then try_cast(wanted as varchar[])
            else [wanted::varchar]
        end) as text
    ),

    asked as (
        select distinct text, {{ plain_key('text') }} as name_key from texts where text is not null
    ),

    matches as (
        select asked.text, spellings.area_code
        from spellings
        inner join asked on spellings.name_key = asked.name_key
        qualify spellings.precedence = min(spellings.precedence) over (partition by asked.text)
    ),

    nearest as (
        select
            asked.text,
            spellings.area_name,
            max(jaro_winkler_similarity(spellings.name_key, asked.name_key)) as likeness
        from spellings
        cross join asked
        where asked.text not in (select text from matches)
        group by asked.text, spellings.area_name
    )

    select areas.area_code, areas.area_level, areas.area_name, areas.parent_code, matches.text as asked_as
    from matches
    inner join areas on matches.area_code = areas.area_code
    union all
    select null, null, null, null, null
    from nearest
    group by text
    having error(
        'No ' || coalesce(only_level, 'area') || ' in the data is named ''' || min(text)
        || '''. The nearest are: '
        || array_to_string(list(area_name order by likeness desc, area_name)[1:3], ', ')
        || '. The table areas lists them all.'
    )
)
{% endmacro %}

{# Within an aggregate over `found`, joined to its `parents`: the error for a name of several areas. #}
{% macro several_areas_message() -%}
    'Several areas are named ''' || min(found.asked_as) || '''. Give one of their codes: '
    || string_agg(
        found.area_code || coalesce(' (in ' || parents.area_name || ')', ''), ', '
        order by found.area_code
    ) || '.'
{%- endmacro %}

{# The code of the one area that a code or a name means. Null stays null. #}
{% macro create_find_area() %}
create macro find_area(wanted_area, allow_towns := true) as (
    select case
        when count(*) > 1 then error({{ several_areas_message() }})
        when not allow_towns and min(found.area_level) = 'municipality' then error(
            '''' || wanted_area || ''' is a town, and these figures are for provinces and larger '
            || 'areas. Its province is ' || min(parents.area_name) || '.'
        )
        else min(found.area_code)
    end
    from areas_named(wanted_area) as found
    left join areas as parents on found.parent_code = parents.area_code
)
{% endmacro %}
