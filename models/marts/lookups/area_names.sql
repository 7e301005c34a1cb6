with areas as (
    select
        *,
        list_position(['country', 'region', 'province', 'custom', 'municipality'], area_level)
            as size_rank,
        -- A part of the name of a user's area is no name for it.
        if(area_level = 'custom', '', area_name) as official_name
    from {{ ref('int_areas') }}
),

english as (
    select * from {{ ref('english_names') }}
),

spellings as (
    select
        areas.area_code,
        areas.size_rank,
        unnest([
            [areas.area_code],
            [areas.area_name, english.english_name, if(areas.area_code = 'IT', 'Italia', null)]
            || string_split(areas.official_name, '/'),
            -- A hyphen joins the languages of some names, and the parts of others.
            regexp_split_to_array(areas.official_name, '[-/]')
        ]) as names,
        unnest([0, 10, 20]) as looseness
    from areas
    left join english on areas.area_code = english.area_code
),

keyed as (
    select
        area_code,
        {{ plain_key('unnest(names)') }} as name_key,
        looseness + size_rank as precedence
    from spellings
),

result as (
    select
        name_key,
        area_code,
        min(precedence)::integer as precedence
    from keyed
    where name_key != ''
    group by all
)

{{ with_area_names('result') }}
