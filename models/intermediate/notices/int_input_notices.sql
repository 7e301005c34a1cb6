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
        min(month_day) filter (where is_covered) as first_day,
        max(month_day) filter (where is_covered) as last_day,
        count(distinct year) filter (where is_covered) as years,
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
    count(*) || ' municipalities did not report up to ' || span.last_date || ': '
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
    'These municipalities have counts after a missing one: ' || {{ few('municipality_name') }}
    || '. The death tables keep them, but comparisons stop before the gap.' as message
from coverage
where has_gap
having count(*) > 0

union all

select
    'warning' as severity,
    'coverage' as subject,
    format(
        'The deaths file covers only {:02}-{:02} to {:02}-{:02} of each year. '
        || 'The other days are unknown.',
        first_day // 100, first_day % 100, last_day // 100, last_day % 100
    ) as message
from span
where first_day > 101 or (last_day < 1231 and years > 1)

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

-- Among so many deaths, dozens would be infants and hundreds centenarians.
select
    'warning' as severity,
    'coverage' as subject,
    'The deaths file seems filtered by age: it has only the classes from ' || min(age_from)
    || ' to ' || max(age_from) || '. Other ages count as having no deaths, so totals, rates and '
    || 'life expectancy are wrong. Use the file with all ages.' as message
from {{ ref('int_deaths_weekly') }}
having sum(deaths) > 20000 and (min(age_from) > 0 or max(age_from) < 100)
