with weeks as (
    select * from {{ ref('int_weeks') }}
),

reference_years as (
    select * from {{ ref('int_reference_sets') }}
),

deaths as (
    select * from {{ ref('int_deaths_weekly') }}
),

reporting_groups as (
    select * from {{ ref('int_compared_groups') }}
),

strata as (
    select * from {{ ref('int_strata') }}
),

growth as (
    select * from {{ ref('int_population_growth') }}
),

-- Years with the same reference years share one pass over their deaths.
targets as (
    select
        design,
        year,
        dense_rank() over (order by list(reference_year order by slot), list(slot order by slot))
            as reference_set
    from reference_years
    group by design, year
),

reference_sets as (
    select distinct
        targets.reference_set,
        reference_years.reference_year,
        reference_years.slot
    from reference_years
    inner join targets
        on reference_years.design = targets.design and reference_years.year = targets.year
),

filled as (
    {{ with_stand_ins('deaths', 'group_number, year, week') }}
),

filled_weeks as (
    select
        year,
        week,
        count(*) as days
    from {{ ref('int_calendar') }}
    where
        is_covered
        or calendar_date in (select days.calendar_date from {{ ref('int_stand_in_days') }} as days)
    group by all
),

reference_deaths as (
    select
        reference_sets.reference_set,
        deaths.group_number,
        deaths.week,
        deaths.sex,
        deaths.age_from,
        {{ total_in_each_slot('deaths.deaths', 'reference_sets.slot') }}
    from filled as deaths
    inner join reference_sets on deaths.year = reference_sets.reference_year
    group by all
),

-- A reference week is scaled to the length of the week that it stands for.
target_weeks as (
    select
        targets.design,
        targets.reference_set,
        weeks.year,
        weeks.week,
        {{ each_slot(
            'max(if(reference_sets.slot = #, weeks.days / reference.days, null)) as scale_#'
        ) }}
    from weeks
    inner join targets on weeks.year = targets.year
    inner join reference_sets on targets.reference_set = reference_sets.reference_set
    inner join filled_weeks as reference
        on reference_sets.reference_year = reference.year and weeks.week = reference.week
    group by all
),

cells as (
    select
        target_weeks.design,
        reporting_groups.province_code,
        target_weeks.year,
        target_weeks.week,
        strata.sex,
        strata.age_from,
        sum(reporting_groups.municipalities)::integer as municipalities,
        coalesce(sum(observed.deaths), 0)::integer as observed_deaths,
        {{ each_slot(
            'coalesce(sum(reference_deaths.slot_#::decimal(12, 4)), 0)::decimal(12, 4)::double'
            ~ ' * any_value(target_weeks.scale_#) as scaled_#'
        ) }}
    from target_weeks
    cross join reporting_groups
    anti join {{ ref('int_span_gaps') }} as gaps
        on
            reporting_groups.group_number = gaps.group_number
            and target_weeks.year = gaps.year
            and target_weeks.week = gaps.week
    cross join strata
    left join deaths as observed
        on
            reporting_groups.group_number = observed.group_number
            and target_weeks.year = observed.year
            and target_weeks.week = observed.week
            and strata.sex = observed.sex
            and strata.age_from = observed.age_from
    left join reference_deaths
        on
            target_weeks.reference_set = reference_deaths.reference_set
            and reporting_groups.group_number = reference_deaths.group_number
            and target_weeks.week = reference_deaths.week
            and strata.sex = reference_deaths.sex
            and strata.age_from = reference_deaths.age_from
    group by all
)

select
    cells.design,
    cells.province_code,
    cells.year,
    cells.week,
    cells.sex,
    cells.age_from,
    cells.municipalities,
    cells.observed_deaths,
    {{ each_slot(exact('cells.scaled_#') ~ ' as mean_#') }},
    {{ each_slot(exact('cells.scaled_# * growth.growth_#') ~ ' as rate_#') }},
    growth.year is not null as has_rates
from cells
left join growth
    on
        cells.design = growth.design
        and cells.province_code = growth.province_code
        and cells.year = growth.year
        and cells.sex = growth.sex
        and cells.age_from = growth.age_from
-- With the cells of a total side by side, summing them takes half the time.
order by cells.design, cells.year, cells.week, cells.province_code
