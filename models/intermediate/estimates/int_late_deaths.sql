-- Only towns that reported to the last day are corrected: the delay of the others is not known.
with deaths as (
    select * from {{ ref('int_deaths') }}
),

curve as (
    select * from {{ ref('late_registration_by_day') }}
),

spans as (
    select * from {{ ref('int_spans') }}
),

area_towns as (
    select * from {{ ref('int_area_towns') }}
),

known_groups as (
    select * from {{ ref('int_known_groups') }}
),

late as materialized (
    select
        deaths.municipality_code,
        deaths.group_number,
        deaths.death_date,
        deaths.sex,
        deaths.age_from,
        deaths.deaths * {{ exact('curve.share_to_come') }} as late_deaths
    from deaths
    inner join curve on deaths.death_date = curve.calendar_date
    inner join {{ ref('int_coverage') }} as coverage
        on deaths.municipality_code = coverage.municipality_code
    where coverage.reported_last_day
),

span_days as (
    select
        spans.span_number,
        spans.serves_towns,
        curve.calendar_date
    from curve
    inner join spans on curve.calendar_date between spans.start_date and spans.end_date
),

by_area as (
    {% for is_town in [false, true] %}
        select
            span_days.span_number,
            area_towns.area_code,
            {{ is_town }} as is_town,
            gaps.span_number is not null as has_gap,
            late.sex,
            late.age_from,
            {{ exact('sum(late.late_deaths)') }} as late_deaths
        from late
        inner join span_days on late.death_date = span_days.calendar_date
        inner join area_towns on late.municipality_code = area_towns.municipality_code
        left join {{ ref('int_span_gaps') }} as gaps
            on span_days.span_number = gaps.span_number and late.group_number = gaps.group_number
        where
            (area_towns.area_level = 'municipality') = {{ is_town }}
            {{ 'and span_days.serves_towns' if is_town }}
        group by all
        {{ 'union all' if not is_town }}
    {% endfor %}
),

members as (
    select
        known_groups.sex as group_sex,
        known_groups.age_group,
        strata.sex,
        strata.age_from
    from known_groups
    inner join {{ ref('int_strata') }} as strata
        on strata.age_from between known_groups.age_from and coalesce(known_groups.age_to, 999)
    where known_groups.sex in (strata.sex, 'all')
),

totals as (
    select
        by_area.span_number,
        by_area.area_code,
        members.group_sex as sex,
        members.age_group,
        sum(by_area.late_deaths)::double as late,
        sum(if(by_area.has_gap, 0, by_area.late_deaths))::double as late_without_gaps
    from by_area
    inner join members on by_area.sex = members.sex and by_area.age_from = members.age_from
    where not by_area.is_town or members.age_group = 'all'
    group by all
),

by_rule as (
    select
        * exclude (late, late_without_gaps),
        -- `pooled` counts a town on each day that it reported, and the others only if it has no gap.
        unnest([true, false]) as is_by_day,
        unnest([late, late_without_gaps]) as late
    from totals
),

reach as (
    select * from {{ ref('int_late_doubt') }}
)

select
    by_rule.span_number,
    by_rule.area_code,
    by_rule.sex,
    by_rule.age_group,
    by_rule.is_by_day,
    round(by_rule.late, 4) as late_deaths,
    round({{ late_deaths_sd('by_rule.late', 'reach.national_sd', 'reach.regions') }}, 4)
        as late_deaths_sd
from by_rule
inner join reach on by_rule.area_code = reach.area_code
