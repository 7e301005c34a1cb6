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
        case
            when covered.period_name is null then 'periods-without-days'
            when served.period_name is null then 'periods-without-figures'
            else 'periods-fitted-only'
        end as code,
        case
            when covered.period_name is null then null
            when year(covered.start_date) > settings.reference_last_year
                then {{ phrase('period-without-reference') }}
            else {{ phrase('period-too-early', {'year': 'settings.reference_last_year::varchar'}) }}
        end as reason
    from named
    cross join settings
    left join covered on named.period_name = covered.period_name
    left join served on named.period_name = served.period_name
    where served.has_historical is not true
)

select
    if(code = 'periods-fitted-only', 'info', 'warning') as severity,
    'periods' as subject,
    code,
    {{ as_values({'periods': each('period_name'), 'reason': 'reason'}) }} as message_values
from reasons
group by code, reason
