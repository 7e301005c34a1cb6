-- The lines that end a build.
with files as (
    select * from {{ ref('load_files') }}
    where kind != 'unknown'
),

build_info as (
    select * from {{ ref('build_info') }}
),

coverage as (
    select * from {{ ref('int_coverage') }}
),

deaths as (
    select * from {{ ref('stg_istat__deaths') }}
),

estimates as (
    select * from {{ ref('excess_estimates') }}
),

data_quality as (
    select * from {{ ref('data_quality') }}
),

kinds as (
    select replace(kind, '_', ' ') || ' (' || count(*) || ')' as counted
    from files
    group by kind
)

select
    1 as position,
    'Files read: ' || string_agg(counted, ', ' order by counted) || '.' as line
from kinds

union all

select
    2 as position,
    format(
        '{:,} {}deaths in {:,} municipalities, from {} to {}.',
        (select coalesce(sum(deaths.deaths), 0)::bigint from deaths),
        if(build_info.is_demo, 'synthetic ', ''),
        (select count(*) from coverage),
        build_info.first_date,
        build_info.last_date
    ) as line
from build_info

union all

select
    3 as position,
    format(
        'Excess deaths from {} to {}, by historical_mean: {}{}.',
        start_date, end_date, {{ signed('excess_deaths') }},
        coalesce(
            ' (95% prediction interval ' || {{ signed('excess_lower') }}
            || ' to ' || {{ signed('excess_upper') }} || ')',
            ''
        )
    ) as line
from estimates
where
    method = 'historical_mean' and area_code = 'IT' and sex = 'all' and age_group = 'all'
    and period_name like 'year%'
qualify row_number() over (order by start_date, period_name) = 1

union all

select
    4 as position,
    'Warning: ' || message as line
from data_quality
where severity = 'warning'
