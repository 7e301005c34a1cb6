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
        format('from_heat and from_cold are null on {:,} days in ', count(distinct death_date))
        || {{ few('label') }} || ', and lie in from_other. They need a heat curve, and the '
        || 'temperatures of that day, the 21 before it and two earlier years: '
        || '`mortality fetch --temperature`.' as message
    from without_weather
    having count(*) > 0

    union all

    select
        if(has_incidence, 'warning', 'info') as severity,
        'There are no deaths from influenza, and from_influenza is null. ' || if(
            has_incidence,
            'They need three years of deaths, whole seasons of incidence from October on, and the '
            || 'temperatures, without which cold would pass for influenza.',
            'To add them, run `mortality fetch --influenza --temperature`, or add a file with the '
            || 'columns week and influenza_activity.'
        ) as message
    from state
    where not has_fit and (has_days or has_incidence)

    union all

    select
        'info' as severity,
        'from_influenza is null from '
        || {{ days_in_words('breaks.start_date', 'breaks.end_date') }}
        || ', because of ' || breaks.reason || ', whose deaths lie in from_other.' as message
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
        'from_influenza is null from ' || {{ days_in_words('first_date', 'last_date') }}
        || ', and lies in from_other. The incidence lacks those weeks, or there are too few '
        || 'earlier seasons to say what is usual.' as message
    from without_influenza
)

select
    severity,
    'why' as subject,
    message
from notices
