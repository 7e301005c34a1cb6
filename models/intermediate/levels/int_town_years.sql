-- A town's person-years are the mean of its people on two 1 Januaries. Where the second is not known,
-- those of its latest `base_year` change as its province's do, and are projected.
with coverage as (
    select * from {{ ref('int_coverage') }}
),

matches as (
    select * from {{ ref('int_town_matches') }}
),

exposure as (
    select
        group_number,
        year,
        bool_and(exposure_method = 'mid_year') as is_mid_year
    from {{ ref('exposure_by_season') }}
    where season = 'full_year' and scenario = 'observed'
    group by all
),

town_years as (
    select
        coverage.*,
        years.year,
        not exists (
            select 1 from {{ ref('int_gaps') }} as gaps
            where
                gaps.group_number = coverage.group_number
                and years.year between year(gaps.start_date) and year(gaps.end_date)
        ) as is_reported
    from coverage
    cross join {{ ref('int_whole_years') }} as years
),

based as (
    select
        town_years.*,
        base.year as base_year,
        base.is_matched
    from town_years
    asof left join matches as base
        on town_years.municipality_code = base.municipality_code and town_years.year >= base.year
)

select
    based.municipality_code,
    based.municipality_number,
    based.province_code,
    based.group_number,
    based.year,
    based.base_year,
    based.is_reported,
    not coalesce(
        based.base_year = based.year and next_year.year is not null
        and exposure.is_mid_year is not false,
        false
    ) as is_projected,
    case
        when based.base_year is null or (is_projected and exposure.year is null)
            then {{ no_towns_population() }}
        when not (based.is_matched and coalesce(next_year.is_matched, true))
            then 'the population files cannot be matched to ' || based.municipality_name
    end as null_reason
from based
left join matches as next_year
    on based.municipality_code = next_year.municipality_code and based.year + 1 = next_year.year
left join exposure on based.group_number = exposure.group_number and based.year = exposure.year
