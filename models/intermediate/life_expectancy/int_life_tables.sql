-- One row per life table, numbered from 0, with the numbers of those that it is compared with.
with inputs as (
    select * from {{ ref('int_life_table_inputs') }}
),

reference_years as (
    select distinct year from {{ ref('calendar') }}
    where is_reference_year
),

summed as (
    select
        area_code,
        lacking,
        year,
        season,
        scenario,
        is_published,
        cutoff_date,
        municipalities,
        exposure_method,
        null_reason,
        coalesce(sum(completed_deaths) filter (where sex = 'male'), 0) as completed_male_deaths,
        coalesce(sum(completed_deaths) filter (where sex = 'female'), 0) as completed_female_deaths
    from inputs
    group by all
),

numbered as (
    select
        *,
        (row_number() over (order by area_code, lacking, year, season, scenario) - 1)::integer
            as table_number
    from summed
),

comparisons as (
    select
        own.table_number,
        max(other.table_number) filter (where other.year = own.year - 1) as previous_table,
        list(other.table_number order by other.year)
        filter (where reference_years.year is not null) as reference_tables
    from numbered as own
    inner join numbered as other
        on
            own.area_code = other.area_code
            and own.lacking = other.lacking
            and own.season = other.season
    left join reference_years on other.year = reference_years.year
    where other.scenario = 'observed' and other.null_reason is null
    group by all
)

select
    numbered.*,
    comparisons.previous_table,
    case
        when len(comparisons.reference_tables) = (select count(*) from reference_years)
            then comparisons.reference_tables
    end as reference_tables
from numbered
left join comparisons on numbered.table_number = comparisons.table_number
