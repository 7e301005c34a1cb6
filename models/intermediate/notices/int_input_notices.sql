{{ config(materialized='ephemeral') }}

with files as (
    select * from {{ source('data_folder', 'files') }}
),

gaps as (
    select
        gaps.*,
        coverage.municipality_name
        || ' (' || {{ days_in_words('gaps.start_date', 'gaps.end_date') }} || ')' as label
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
    'These figures are SYNTHETIC demo data and say nothing about Italy. '
    || 'Put ISTAT''s files in data/, or set MORTALITY_DATA_DIR.' as message
from files
where is_demo

union

select
    'info' as severity,
    'files' as subject,
    file_name || ' was not recognised, and is not used.' as message
from files
where kind = 'unknown'

union all

select
    'warning' as severity,
    'coverage' as subject,
    count(distinct municipality_code)
    || if(count(distinct municipality_code) = 1, ' town', ' towns')
    || ' did not report every day: '
    || {{ few('label') }}
    || '. Those days are left out of observed and expected deaths alike. '
    || 'The table coverage_gaps lists them.' as message
from gaps
having count(*) > 0

union all

select
    'info' as severity,
    'coverage' as subject,
    format('{:,} deaths', sum(deaths)::bigint) || ' fall on days for which another count of their '
    || 'town is missing. deaths_daily and deaths_weekly keep them, and no comparison uses them.'
        as message
from {{ ref('load_deaths_in_gaps') }}
having count(*) > 0

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    'Some days of ' || {{ few('year') }} || ' are unknown in some or all towns. The historical '
    || 'baselines take those from the same dates of the other reference years'
    || if(bool_or(source_date is null), ', and leave out a town that has no such date.', '.')
        as message
from {{ ref('int_stand_in_days') }}
where is_reference_year
having count(*) > 0

union all

select
    'warning' as severity,
    'coverage' as subject,
    'Rates and life tables need every day from 1 January. There are none that reach an unknown '
    || 'day of ' || {{ few('year') }} || '.' as message
from calendar
where
    not is_covered and calendar_date < (select span.last_date from span)
    and calendar_date in (select days.calendar_date from {{ ref('load_days') }} as days)
having count(*) > 0

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    format(
        'The data holds {} of the reference years {} to {}. ',
        span.reference_years, settings.reference_first_year, settings.reference_last_year
    )
    || case span.reference_years
        when 0 then 'There is no historical baseline. '
        when 1 then 'The historical baselines have no interval. '
        else 'The historical baselines rest on those. '
    end
    || 'Use a deaths file with more years, or set reference_first_year and reference_last_year.'
        as message
from span
cross join settings
where span.reference_years <= settings.reference_last_year - settings.reference_first_year

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    'The data does not run past the reference years, so there is no historical excess. '
    || 'Use a later deaths file, or set reference_last_year.' as message
from span
cross join settings
where year(span.last_date) <= settings.reference_last_year

union all

select
    'warning' as severity,
    'historical_mean' as subject,
    'The reference years include the excluded days from ' || {{ in_words('min(calendar_date)') }}
    || ' to ' || {{ in_words('max(calendar_date)') }} || '. historical_mean, historical_rate and '
    || 'changes in life expectancy take their deaths as usual, and so show too little excess. '
    || 'Set reference_first_year and reference_last_year to ordinary years.' as message
from calendar
where is_excluded and is_covered and is_reference_year
having count(*) > 0

union all

select
    'info' as severity,
    'event_start' as subject,
    'negative_binomial and small_area do not learn from the excluded days before the event, from '
    || {{ in_words('min(calendar.calendar_date)') }} || ' to '
    || {{ in_words('max(calendar.calendar_date)') }} || '.' as message
from calendar
cross join settings
where calendar.is_excluded and calendar.is_covered and calendar.calendar_date < settings.event_start
having count(*) > 0
