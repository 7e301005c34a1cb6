{# The areas that a code or a name means. `only_level` narrows the search, as to towns. #}
{% macro create_areas_named() %}
create macro areas_named(wanted, only_level := null) as table (
    with spellings as (
        select area_names.*, areas.area_name, areas.area_level, areas.parent_code
        from area_names
        inner join areas on area_names.area_code = areas.area_code
        where only_level is null or areas.area_level = only_level
    ),

    asked as (
        select wanted::varchar as text, {{ plain_key('wanted::varchar') }} as name_key
    ),

    matches as (
        select spellings.*
        from spellings
        inner join asked on spellings.name_key = asked.name_key
        qualify spellings.precedence = min(spellings.precedence) over ()
    ),

    nearest as (
        select
            spellings.area_name,
            max(jaro_winkler_similarity(spellings.name_key, asked.name_key)) as likeness
        from spellings
        cross join asked
        where not exists (select 1 from matches)
        group by spellings.area_name
        order by likeness desc, spellings.area_name
        limit 3
    )

    select area_code, area_level, area_name, parent_code from matches
    union all
    select null, null, null, null
    from asked
    where case
        when asked.text is not null and not exists (select 1 from matches) then error(
            'No ' || coalesce(only_level, 'area') || ' in the data is named ''' || asked.text
            || '''. The nearest are: '
            || (select string_agg(area_name, ', ' order by likeness desc, area_name) from nearest)
            || '. The table areas lists them all.'
        )
    end
)
{% endmacro %}

{# The code of the one area that a code or a name means. Null stays null. #}
{% macro create_find_area() %}
create macro find_area(wanted_area, allow_towns := true) as (
    select case
        when count(*) > 1 then error(
            'Several areas are named ''' || wanted_area || '''. Give one of their codes: '
            || string_agg(
                found.area_code || ' (in ' || parents.area_name || ')', ', ' order by found.area_code
            ) || '.'
        )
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
