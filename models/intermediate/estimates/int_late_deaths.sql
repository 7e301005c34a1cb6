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
        deaths.death_date,
        deaths.sex,
        deaths.age_from,
        deaths.deaths * {{ exact('curve.share_to_come') }} as late_deaths
    from deaths
    inner join curve on deaths.death_date = curve.calendar_date
    where deaths.reported_through >= (select max(curve.calendar_date) from curve)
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
            late.sex,
            late.age_from,
            {{ exact('sum(late.late_deaths)') }} as late_deaths
        from late
        inner join span_days on late.death_date = span_days.calendar_date
        inner join area_towns on late.municipality_code = area_towns.municipality_code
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
        sum(by_area.late_deaths)::double as late
    from by_area
    inner join members on by_area.sex = members.sex and by_area.age_from = members.age_from
    where not by_area.is_town or members.age_group = 'all'
    group by all
),

reach as (
    select * from {{ ref('int_late_doubt') }}
)

select
    totals.span_number,
    totals.area_code,
    totals.sex,
    totals.age_group,
    round(totals.late, 4) as late_deaths,
    round({{ late_deaths_sd('totals.late', 'reach.national_sd', 'reach.regions') }}, 4)
        as late_deaths_sd
from totals
inner join reach on totals.area_code = reach.area_code
