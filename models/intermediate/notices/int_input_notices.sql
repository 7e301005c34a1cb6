{{ config(materialized='ephemeral') }}

with files as (
    select * from {{ source('data_folder', 'files') }}
),

gaps as (
    select
        gaps.*,
        coverage.municipality_name,
        {{ phrase('town-gap', {
            'town': 'coverage.municipality_name',
            'first': 'gaps.start_date',
            'last': 'gaps.end_date',
            'days': 'gaps.end_date - gaps.start_date + 1',
        }) }} as label
    from {{ ref('load_gaps') }} as gaps
    inner join {{ ref('int_coverage') }} as coverage
        on gaps.municipality_code = coverage.municipality_code
    where gaps.cause = 'not_reported'  -- the reader tells of the others
),

calendar as (
    select * from {{ ref('calendar') }}
),

settings as (
    select * from {{ ref('int_settings') }}
),

span as (
    select
        max(calendar_date) filter (where is_covered) as last_date,
        count(distinct year) filter (where is_reference_year) as reference_years
    from calendar
)

select
    'warning' as severity,
    'demo' as subject,
    {{ notice('demo-data') }}
from files
where is_demo

union

select
    'info' as severity,
    'files' as subject,
    {{ notice('file-unknown', {'file': 'file_name'}) }}
from files
where kind = 'unknown'

union all

select
    'warning' as severity,
    'coverage' as subject,
    {{ notice('towns-not-reporting', {
        'count': 'count(distinct municipality_code)',
        'gaps': 'list(label order by municipality_name, municipality_code, start_date)',
    }) }}
from gaps
having count(*) > 0

union all

select
    'info' as severity,
    'coverage' as subject,
    {{ notice('deaths-in-gaps', {'count': 'sum(deaths)::bigint'}) }}
from {{ ref('load_deaths_in_gaps') }}
having count(*) > 0

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    {{ notice('reference-days-borrowed', {
        'years': each('year'),
        'towns_left_out': 'bool_or(source_date is null)::integer',
    }) }}
from {{ ref('int_stand_in_days') }}
where is_reference_year
having count(*) > 0

union all

select
    'warning' as severity,
    'coverage' as subject,
    {{ notice('days-end-rates', {'years': each('year')}) }}
from calendar
where
    not is_covered and calendar_date < (select span.last_date from span)
    and calendar_date in (select days.calendar_date from {{ ref('load_days') }} as days)
having count(*) > 0

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    {{ notice('reference-years-lacking', {
        'count': 'span.reference_years',
        'first': 'settings.reference_first_year::varchar',
        'last': 'settings.reference_last_year::varchar',
    }) }}
from span
cross join settings
where span.reference_years <= settings.reference_last_year - settings.reference_first_year

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    {{ notice('reference-years-last') }}
from span
cross join settings
where year(span.last_date) <= settings.reference_last_year

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    {{ notice('reference-years-excluded', {
        'first': 'min(calendar_date)',
        'last': 'max(calendar_date)',
    }) }}
from calendar
where is_excluded and is_covered and is_reference_year
having count(*) > 0

union all

select
    'info' as severity,
    'event_start' as subject,
    {{ notice('excluded-before-event', {
        'first': 'min(calendar.calendar_date)',
        'last': 'max(calendar.calendar_date)',
    }) }}
from calendar
cross join settings
where calendar.is_excluded and calendar.is_covered and calendar.calendar_date < settings.event_start
having count(*) > 0
