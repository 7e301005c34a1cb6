with areas as (
    select
        *,
        list_position(['country', 'region', 'province', 'custom', 'municipality'], area_level)
            as size_rank
    from {{ ref('int_areas') }}
),

authority_towns as (
    select * from {{ ref('load_own_areas') }}
    where is_health_authority
),

authorities as (
    select
        area_name,
        {{ as_health_authority(plain_words('area_name')) }} as words
    from authority_towns
    group by area_name
),

spellings as (
    select * from {{ ref('load_spellings') }}
    union all by name
    select
        area_code,
        unnest([area_name, {{ province_spelled_out('area_name') }}]) as spelling,
        'code' as kind
    from areas
    where area_level = 'custom'
    union all by name
    -- Also ULSS 6, ASL Euganea and ASL Napoli 1. Other regions number their authorities too, so
    -- a bare number needs Veneto's title.
    select
        area_name as area_code,
        unnest([
            words,
            regexp_replace(words, '^asl \d+ ', 'asl '),
            regexp_replace(words, '^asl (\d+) .*', 'ulss \1'),
            regexp_replace(words, '^asl (\d+) .*', 'aulss \1'),
            regexp_replace(words, '^(asl \D+?)( n)?( \d+)( \D+)?$', '\1\3')
        ]) as spelling,
        'other_name' as kind
    from authorities
    union all by name
    select
        authority_towns.area_name as area_code,
        'asl ' || towns.spelling as spelling,
        'other_form' as kind
    from authority_towns
    inner join {{ ref('load_spellings') }} as towns
        on authority_towns.municipality_code = towns.area_code
    where towns.kind in ('name', 'other_name') and towns.relation is null
),

keyed as (
    select
        spellings.*,
        areas.area_level,
        areas.area_name,
        {{ plain_key('spellings.spelling') }} as name_key,
        case
            when spellings.relation is not null then 30
            when spellings.kind = 'code' then areas.size_rank
            when spellings.kind = 'name' then 10 + areas.size_rank
            when spellings.kind = 'other_name' then 14 + areas.size_rank
            -- Size is no guide here: 3 is the region 03 as much as the province 003.
            else 20
        end as precedence
    from spellings
    inner join areas on spellings.area_code = areas.area_code
)

select
    name_key,
    area_code,
    precedence::integer as precedence,
    area_level,
    area_name,
    if(area_level = 'custom', null, {{ loose_key(plain_words('spelling')) }}) as loose_key,
    relation,
    named_code,
    named_level,
    named_name
from keyed
where name_key != ''
qualify
    row_number() over (partition by name_key, area_code order by precedence, spelling, named_name)
    = 1
