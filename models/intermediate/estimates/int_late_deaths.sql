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

by_town as (
    select
        spans.span_number,
        spans.serves_towns,
        deaths.municipality_code,
        deaths.sex,
        deaths.age_from,
        sum(deaths.deaths * {{ exact('curve.share_to_come') }}) as late_deaths
    from deaths
    inner join curve on deaths.death_date = curve.calendar_date
    inner join spans on curve.calendar_date between spans.start_date and spans.end_date
    where deaths.reported_through >= (select max(curve.calendar_date) from curve)
    group by all
),

by_area as (
    select
        by_town.span_number,
        area_towns.area_code,
        area_towns.area_level,
        by_town.sex,
        by_town.age_from,
        sum(by_town.late_deaths) as late_deaths
    from by_town
    inner join area_towns on by_town.municipality_code = area_towns.municipality_code
    where by_town.serves_towns or area_towns.area_level != 'municipality'
    group by all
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
    where by_area.area_level != 'municipality' or members.age_group = 'all'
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
