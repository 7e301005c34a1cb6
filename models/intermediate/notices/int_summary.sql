-- The lines that end a build: the present first, then the event, then what to beware of.
with files as (
    select * from {{ source('data_folder', 'files') }}
),

covered as (
    select
        min(calendar_date) as first_date,
        max(calendar_date) as last_date
    from {{ ref('calendar') }}
    where is_covered
),

settings as (
    select * from {{ ref('int_settings') }}
),

notices as (
    select * from {{ ref('data_quality') }}
),

weekly as (
    select * from {{ ref('int_deaths_weekly') }}
),

size as (
    select
        count(*) as towns,
        count(distinct province_code) as provinces,
        (select coalesce(sum(weekly.deaths), 0)::bigint from weekly) as deaths
    from {{ ref('int_coverage') }}
),

kinds as (
    select replace(kind, '_', ' ') || ' (' || count(*) || ')' as counted
    from files
    where kind != 'unknown'
    group by kind
),

-- Both sexes together, or the one that the file holds.
years as (
    select
        estimates.*,
        series.sex,
        spans.end_date,
        spans.days,
        spans.is_partial,
        year(spans.start_date) as year,
        {{ columns_of(excess_figures()) }},
        {{ corrected_columns() }}
    from {{ ref('stored_excess_estimates') }} as estimates
    {{ join_labels('estimates') }}
    where
        series.area_code = 'IT' and series.age_group = 'all' and spans.period_kind = 'year'
        and estimates.method in ('pooled', 'historical_mean')
    qualify series.sex = min(series.sex) over ()
),

latest as (
    select * from years
    order by year desc, method = 'pooled' desc
    limit 1
),

headlines as (
    select
        *,
        2 as position
    from latest
    union all
    select
        years.*,
        3 as position
    from years
    cross join settings
    anti join latest on years.year = latest.year and years.method = latest.method
    where years.year = year(settings.event_start) and years.method = 'historical_mean'
)

select
    1 as position,
    format(
        'The data runs to {}: {:,} {}deaths since {}, in {:,} {} of {} {}.',
        {{ in_words('covered.last_date') }}, size.deaths,
        if((select bool_or(files.is_demo) from files), 'synthetic ', ''),
        year(covered.first_date), size.towns, if(size.towns = 1, 'town', 'towns'),
        size.provinces, if(size.provinces = 1, 'province', 'provinces')
    ) as line
from covered
cross join size

union all

select
    position,
    format(
        '{}{}: {:,} deaths{}{}, an excess of {}{} by {}.{}{}',
        year,
        case
            when not is_partial then ''
            when days = dayofyear(end_date) then ', to ' || strftime(end_date, '%-d %B')
            else ', on its ' || days || ' known days'
        end,
        observed_deaths,
        case sex when 'male' then ' of men' when 'female' then ' of women' else '' end,
        if(
            late_deaths < 0.5, '',
            format(' and about {:,} still to be registered', round(late_deaths)::bigint)
        ),
        {{ signed('corrected_excess_deaths') }},
        coalesce(
            ' ({{ confidence().percent }}% interval ' || {{ signed('corrected_excess_lower') }}
            || ' to ' || {{ signed('corrected_excess_upper') }} || ')',
            ''
        ),
        if(method = 'pooled', 'the main baseline (pooled)', 'the historical mean'),
        if(
            late_deaths < 0.5, '',
            ' On registered deaths it is ' || {{ signed('excess_deaths') }} || '.'
        ),
        if(has_all_municipalities, '', ' Some towns lack some of those days.')
    ) as line
from headlines

union all

select
    4 as position,
    'Files read: ' || string_agg(counted, ', ' order by counted) || '.' as line
from kinds

union all

select
    5 as position,
    'Warning: ' || message as line
from notices
where severity = 'warning'
