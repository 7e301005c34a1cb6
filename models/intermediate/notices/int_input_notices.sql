with files as (
    select * from {{ ref('load_files') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

calendar as (
    select * from {{ ref('int_calendar') }}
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
    count(*) || if(count(*) = 1, ' town', ' towns') || ' did not report up to '
    || {{ in_words('span.last_date') }} || ': '
    || {{ few('coverage.municipality_name') }}
    || '. A figure that runs past their last day leaves them out, of observed and expected alike.'
        as message
from coverage
cross join span
where coverage.reported_through < span.last_date
group by span.last_date

union all

select
    'warning' as severity,
    'coverage' as subject,
    'These towns have counts after a missing one: ' || {{ few('municipality_name') }}
    || '. The death tables keep them, but comparisons stop before the gap.' as message
from coverage
where has_gap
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
