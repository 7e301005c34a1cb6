{{ config(materialized='ephemeral') }}

-- Italy's record heat of July 2023 went almost this many °C past the years 2011 to 2019.
{% set far_past_the_fit = 3 %}
{% set group = phrase('heat-group', {'sex': 'series.sex', 'ages': 'series.age_group'}) %}
{% set limits = shared_constants() %}

with labels as (
    select * from {{ ref('int_area_labels') }}
),

curves as (
    select * from {{ ref('heat_curves') }}
),

series as (
    select * from {{ ref('int_heat_series') }}
),

settings as (
    select * from {{ ref('int_settings') }}
),

given as (
    select
        province_code,
        count(*) filter (where temperature is null) as days_without
    from {{ ref('int_heat_days') }}
    where deaths_0 is not null
    group by province_code
),

provinces as (
    select
        labels.label,
        given.days_without,
        curves.pooled_over,
        curves.province_code is not null and curves.dispersion is null as is_borrowed
    from {{ ref('int_areas') }} as areas
    inner join labels on areas.area_code = labels.area_code
    left join given on areas.area_code = given.province_code
    left join curves on areas.area_code = curves.province_code and curves.series = 0
    where areas.area_level = 'province'
),

past_the_fit as (
    select
        labels.label,
        days.calendar_date,
        if(days.temperature > curves.percentiles[-1], 'hotter', 'colder') as side,
        greatest(
            days.temperature - curves.percentiles[-1], curves.percentiles[1] - days.temperature
        ) as degrees
    from {{ ref('int_heat_days') }} as days
    inner join curves on days.province_code = curves.province_code and curves.series = 0
    inner join labels on days.province_code = labels.area_code
    where
        days.deaths_0 is not null
        and days.temperature not between curves.percentiles[1] and curves.percentiles[-1]
),

state as (
    select
        exists(select 1 from {{ ref('load_temperatures') }}) as has_file,
        max(pooled_over) as pooled_over
    from provinces
),

notices as (
    select
        'info' as severity,
        {{ notice('heat-empty') }}
    from state
    where not has_file

    union all

    select
        'warning' as severity,
        {{ notice('heat-lacks-places', {'places': each('label')}) }}
    from provinces
    cross join state
    where state.has_file and provinces.days_without is null
    having count(*) > 0

    union all

    select
        'warning' as severity,
        {{ notice('heat-too-little-data', {
            'places': each('label'),
            'year': 'min(settings.reference_last_year)::varchar',
            'deaths': limits.fewest_heat_deaths,
        }) }}
    from provinces
    cross join settings
    where provinces.days_without is not null and provinces.pooled_over is null
    having count(*) > 0

    union all

    select
        -- The weather service's last five days are always missing.
        if(max(days_without) > 5, 'warning', 'info') as severity,
        {{ notice('heat-lacks-days', {
            'places': each('label'),
            'count': 'max(days_without)',
        }) }}
    from provinces
    where days_without > 0 and pooled_over is not null
    having count(*) > 0

    union all

    select
        if(degrees > {{ far_past_the_fit }}, 'warning', 'info') as severity,
        {{ notice('heat-past-the-fit', {
            'places': each('label'),
            'count': 'count(*)',
            'severity': 'severity',
            'side': 'side',
            'first': 'min(calendar_date)',
            'last': 'max(calendar_date)',
            'span': 'max(calendar_date) - min(calendar_date)',
            'degrees': 'round(max(degrees), 2)',
        }) }}
    from past_the_fit
    group by severity, side

    union all

    select
        'warning' as severity,
        {{ notice('heat-few-provinces', {
            'count': 'pooled_over',
            'needed': limits.fewest_heat_provinces,
        }) }}
    from state
    where pooled_over < {{ limits.fewest_heat_provinces }}

    union all

    select
        'info' as severity,
        {{ notice('heat-curve-borrowed', {'places': each('label')}) }}
    from provinces
    where is_borrowed
    having count(*) > 0

    union all

    select
        'warning' as severity,
        {{ notice('heat-lacks-groups', {
            'groups': 'list(%s order by series.series)' % group,
        }) }}
    from series
    cross join state
    anti join curves on series.series = curves.series
    where state.pooled_over is not null
    having count(*) > 0

    union all

    select
        'warning' as severity,
        {{ notice('heat-one-sex') }}
    from series
    cross join state
    where series.series = 0 and series.sex != 'all' and state.pooled_over is not null
)

select
    severity,
    'heat' as subject,
    code,
    message_values
from notices
