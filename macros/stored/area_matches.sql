{#
    All that each text of `wanted` could mean, with `is_meant` on the best. It raises no error: an
    unknown text has one row with no area. A place that the data does not have under that name (a
    group, a merged town, a redrawn province) has a row for each `member_code` that makes it up.
#}
{% macro create_area_matches() %}
{% set levels = ['region', 'province', 'municipality'] %}
create macro area_matches(wanted, only_level := null, if_null := []) as table (
    with texts as (
        select distinct unnest(case
            when given_areas is null then if_null
            when typeof(given_areas) like '%]' then try_cast(given_areas as varchar[])
            else [given_areas::varchar]
        end) as asked_as
        {#- Named once: an argument may be a subquery, and each use of one is another join to plan. #}
        from (select {{ if_own_file('area_matches', 'wanted') }} as given_areas)
    ),

    worded as (
        select
            asked_as,
            {#- A code may have been through a spreadsheet: 16024.0 or 16.024. #}
            regexp_replace(asked_as, '^(\d+)[.,]00?$|^(\d{1,3})[., ](\d{3})$', '\1\2\3') as as_number,
            {{ plain_words(province_spelled_out('asked_as')) }} as words,
            {#- Among codes that lost their zeros, 16 may be the province 016. #}
            bool_or(regexp_full_match(asked_as, '([1-9]|2[1-9]|[3-9]\d|[1-9]\d{3,4})(\.0)?')) over ()
                as lost_zeros
        from texts
    ),

    {# The whole text comes first, since Città di Castello is no town named Castello. The last
       reading matches nothing, and so keeps a row for an unknown text. #}
    readings as (
        select
            asked_as,
            words,
            lost_zeros,
            unnest([
                words, nullif(as_number, asked_as)
                {%- for level in levels %}, {{ without_level('words', level) }}{% endfor %},
                {{ as_health_authority('words') }}, null
            ]) as reading,
            unnest([null, null, '{{ levels | join("', '") }}']) as said_level,
            unnest([0, 200, 200, 200, 200, 200]) as detour
        from worded
    ),

    asked as (
        select
            asked_as,
            words,
            lost_zeros,
            said_level,
            unnest([{{ joined('reading') }}, {{ loose_key('reading') }}]) as asked_key,
            unnest([false, true]) as is_loose,
            unnest([detour, detour + 100]) as distance
        from readings
    ),

    spellings as (
        {%- for key in ['name_key', 'loose_key'] %}
        select
            {{ key }} as known_key,
            {{ (key == 'loose_key') | lower }} as is_loose,
            precedence,
            area_code as member_code,
            case when relation = 'part' then named_code else area_code end as area_code,
            case when relation = 'part' then named_level else area_level end as area_level,
            case when relation = 'part' then named_name else area_name end as area_name,
            relation,
            named_name
        from area_names
        union all
        {%- endfor %}
        select
            group_key, false, 10, areas.area_code,
            group_name, 'group', group_name, 'part', group_name
        from {{ area_groups() }}
        left join (
            select area_code, region_group, is_capital from areas where region_group is not null or is_capital
        ) as areas on case when len(holds) = 0 then is_capital else list_contains(holds, region_group) end
    ),

    candidates as (
        select
            asked.asked_as,
            asked.words,
            spellings.* exclude (known_key, is_loose, precedence),
            asked.distance + case
                when asked.lost_zeros and spellings.precedence = 2 then 20
                {#- Paternò is only that town, but Paterno may be either. #}
                when lower(asked.asked_as) = lower(spellings.area_name)
                    and asked.asked_as != strip_accents(asked.asked_as) then spellings.precedence - 0.5
                else spellings.precedence
            end as distance
        from asked
        left join spellings on asked.asked_key = spellings.known_key and asked.is_loose = spellings.is_loose
        {# Not in the join, where DuckDB 1.1 would try every pair. #}
        where coalesce(asked.said_level = spellings.area_level, true)
            and coalesce(only_level = spellings.area_level, true)
    )

    select
        asked_as, area_code, area_level, area_name, member_code, relation, named_name,
        {{ joined('min(words)') }} as asked_key,
        coalesce(min(distance), -1) = coalesce(min(min(distance)) over (partition by asked_as), -1) as is_meant
    from candidates
    group by asked_as, area_code, area_level, area_name, member_code, relation, named_name
    qualify area_code is not null or count(area_code) over (partition by asked_as) = 0
)
{% endmacro %}
