{{ config(materialized='ephemeral') }}

-- Why a named period has no figures, or none by the historical baselines.
with named as (
    select * from {{ ref('int_named_periods') }}
),

covered as (
    select * from {{ ref('int_periods') }}
),

settings as (
    select * from {{ ref('int_settings') }}
),

served as (
    select
        spans.period_name,
        bool_or(estimates.method = 'historical_mean') as has_historical
    from {{ ref('stored_excess_estimates') }} as estimates
    inner join {{ ref('stored_spans') }} as spans on estimates.span_number = spans.span_number
    group by all
),

reasons as (
    select
        named.period_name,
        served.period_name is null as has_no_figures,
        case
            when covered.period_name is null then 'the deaths file has none of those days'
            when year(covered.start_date) <= settings.reference_last_year
                then
                    format(
                        'the historical baselines serve periods that start after {}, the last '
                        || 'reference year', settings.reference_last_year
                    )
            else 'the deaths file has none of the reference years'
        end
        || if(
            has_no_figures and covered.period_name is not null,
            ', and no other method predicts all of those days', ''
        ) as reason
    from named
    cross join settings
    left join covered on named.period_name = covered.period_name
    left join served on named.period_name = served.period_name
    where served.has_historical is not true
)

select
    if(has_no_figures, 'warning', 'info') as severity,
    'periods' as subject,
    if(has_no_figures, 'There are no figures for ', 'Only fitted baselines have figures for ')
    || string_agg(period_name, ', ' order by period_name) || ': ' || reason || '.' as message
from reasons
group by has_no_figures, reason
