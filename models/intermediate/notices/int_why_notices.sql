{{ config(materialized='ephemeral') }}

with days as (
    select * from {{ ref('int_daily_mortality') }}
),

state as (
    select
        exists(select 1 from days) as has_days,
        exists(select 1 from {{ ref('load_influenza') }}) as has_incidence,
        exists(select 1 from {{ ref('fit_influenza') }}) as has_fit
),

without_weather as (
    select
        days.death_date,
        labels.label
    from days
    inner join {{ ref('int_area_labels') }} as labels on days.province_code = labels.area_code
    where days.from_heat is null
),

days_without_influenza as (
    select
        flu.calendar_date,
        flu.calendar_date - (row_number() over (order by flu.calendar_date))::integer as run
    from {{ ref('fit_influenza') }} as flu
    semi join days on flu.calendar_date = days.death_date and days.from_influenza is null
    anti join {{ ref('influenza_breaks') }} as breaks
        on flu.calendar_date between breaks.start_date and breaks.end_date
    where flu.series = 0
),

without_influenza as (
    select
        min(calendar_date) as first_date,
        max(calendar_date) as last_date
    from days_without_influenza
    group by run
),

notices as (
    select
        'info' as severity,
        {{ notice('parts-lack-weather', {
            'places': each('label'),
            'count': 'count(distinct death_date)',
        }) }}
    from without_weather
    having count(*) > 0

    union all

    select
        if(has_incidence, 'warning', 'info') as severity,
        if(has_incidence, 'influenza-not-fitted', 'influenza-none') as code,
        json_object() as message_values
    from state
    where not has_fit and (has_days or has_incidence)

    union all

    select
        'info' as severity,
        {{ notice('influenza-break', {
            'first': 'breaks.start_date',
            'last': 'breaks.end_date',
            'reason': 'breaks.reason',
        }) }}
    from {{ ref('influenza_breaks') }} as breaks
    cross join state
    where
        state.has_fit
        and exists (
            select 1 from days
            where days.death_date between breaks.start_date and breaks.end_date
        )

    union all

    select
        'info' as severity,
        {{ notice('influenza-lacks-weeks', {
            'first': 'first_date',
            'last': 'last_date',
        }) }}
    from without_influenza
)

select
    severity,
    'why' as subject,
    code,
    message_values
from notices
