{# `extent`: the towns and days that each part of places and time rests on. #}
{% macro extent_steps() %}
time_segments as materialized (
    select
        *,
        count(*) over (partition by time_part) as segments
    from (
        select
            time_part,
            segment,
            min(calendar_date) as first_date,
            max(calendar_date) as last_date,
            count(*) as days,
            bool_or(is_provisional) as is_provisional,
            coalesce(max(relative_sd), 0) as national_sd
        from days
        group by time_part, segment
    )
),

place_segments as (
    select
        area_part, segment, count(*) as towns, count(distinct region_code) as regions,
        bool_and(is_known) as has_all, bool_or(is_known) as has_any
    from town_segments
    group by area_part, segment
),

never_known as (
    select area_part, time_part, count(*) as towns
    from (
        select area_part, time_part
        from town_segments
        inner join time_segments using (segment)
        where not is_known
        group by area_part, time_part, municipality_code
        having count(*) = max(segments)
    )
    group by area_part, time_part
),

extent as materialized (
    select
        area_part,
        time_part,
        min(first_date) filter (where has_any) as first_date,
        max(last_date) filter (where has_any) as last_date,
        (sum(time_segments.days) filter (where has_any))::integer as days,
        bool_or(is_provisional and has_any) as is_provisional,
        max(national_sd) as national_sd,
        max(regions) as regions,
        (max(place_segments.towns) - coalesce(max(never_known.towns), 0))::integer as municipalities,
        bool_and(has_all) as has_all_municipalities
    from place_segments
    inner join time_segments using (segment)
    left join never_known using (area_part, time_part)
    group by area_part, time_part
)
{% endmacro %}
