{{ config(materialized='ephemeral') }}

-- Italy's record heat of July 2023 went almost this many °C past the years 2011 to 2019.
{% set far_past_the_fit = 3 %}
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
        'The heat tables are empty. To fill them, run `mortality fetch --temperature`, or add a '
        || 'file with the columns province_code, date and temperature.' as message
    from state
    where not has_file

    union all

    select
        'warning' as severity,
        'There are no temperatures for ' || {{ few('label') }}
        || ', so no heat figures. Larger areas leave them out, and are marked is_partial.'
            as message
    from provinces
    cross join state
    where state.has_file and provinces.days_without is null
    having count(*) > 0

    union all

    select
        'warning' as severity,
        'There is too little data for heat figures in ' || {{ few('label') }}
        || '. They need three years of temperatures and deaths up to '
        || min(settings.reference_last_year) || ', in all months, and '
        || format('{:,} deaths in those years.', {{ limits.fewest_heat_deaths }}) as message
    from provinces
    cross join settings
    where provinces.days_without is not null and provinces.pooled_over is null
    having count(*) > 0

    union all

    select
        -- The weather service's last five days are always missing.
        if(max(days_without) > 5, 'warning', 'info') as severity,
        format('Up to {:,} days with deaths have no temperature in ', max(days_without))
        || {{ few('label') }}
        || '. They have no heat figure, and periods that hold them are marked is_partial.'
            as message
    from provinces
    where days_without > 0 and pooled_over is not null
    having count(*) > 0

    union all

    select
        if(degrees > {{ far_past_the_fit }}, 'warning', 'info') as severity,
        if(count(*) = 1, 'One day is', format('{:,} days are', count(*)))
        || if(severity = 'warning', ' far ', ' ') || side
        || ' than any that the heat curves were fitted on, in ' || {{ few('label') }}
        || if(
            min(calendar_date) = max(calendar_date),
            ', on ', ', between ' || min(calendar_date) || ' and '
        )
        || max(calendar_date) || format(', by up to {:.2f} °C.', max(degrees))
        || ' Their risk is extrapolated, and is never below that at the end of the curve.'
        || if(
            severity = 'warning',
            ' Check those temperatures. If they are right, take the figures as rough.', ''
        ) as message
    from past_the_fit
    group by severity, side

    union all

    select
        'warning' as severity,
        if(
            pooled_over = 1,
            'The heat curve is of one province, so it is not pooled, and is less certain.',
            'The heat curves are pooled over only ' || pooled_over || ' provinces, towards their '
            || 'mean. It takes {{ limits.fewest_heat_provinces }} to allow for climate, '
            || 'and with fewer the intervals run narrow.'
        ) as message
    from state
    where pooled_over < {{ limits.fewest_heat_provinces }}

    union all

    select
        'info' as severity,
        'Deaths are too few for a heat curve of its own in ' || {{ few('label') }}
        || ', so it is what the other provinces suggest.' as message
    from provinces
    where is_borrowed
    having count(*) > 0

    union all

    select
        'warning' as severity,
        'Deaths are too few for heat figures by ' || string_agg(
            if(series.sex = 'all', 'ages ' || series.age_group, 'sex ' || series.sex), ', '
            order by series.series
        ) || '.' as message
    from series
    cross join state
    anti join curves on series.series = curves.series
    where state.pooled_over is not null
    having count(*) > 0

    union all

    select
        'warning' as severity,
        'The deaths are of one sex, so its heat figures are in heat_deaths only.' as message
    from series
    cross join state
    where series.series = 0 and series.sex != 'all' and state.pooled_over is not null
)

select
    severity,
    'heat' as subject,
    message
from notices
