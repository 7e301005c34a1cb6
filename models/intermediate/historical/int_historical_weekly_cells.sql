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

gaps as (
    select distinct
        group_number,
        year,
        week
    from {{ ref('int_span_gaps') }}
),

group_weeks as (
    select
        target_weeks.design,
        target_weeks.reference_set,
        target_weeks.year,
        target_weeks.week,
        reporting_groups.province_code,
        reporting_groups.group_number,
        reporting_groups.municipalities,
        gaps.group_number is not null as is_missing
    from target_weeks
    cross join reporting_groups
    left join gaps
        on
            reporting_groups.group_number = gaps.group_number
            and target_weeks.year = gaps.year
            and target_weeks.week = gaps.week
),

province_weeks as (
    select
        design,
        year,
        week,
        province_code,
        sum(municipalities)::integer as municipalities
    from group_weeks
    where not is_missing
    group by all
),

observed as (
    select
        group_weeks.design,
        group_weeks.province_code,
        deaths.year,
        deaths.week,
        deaths.sex,
        deaths.age_from,
        sum(deaths.deaths)::integer as deaths
    from deaths
    inner join group_weeks
        on
            deaths.group_number = group_weeks.group_number
            and deaths.year = group_weeks.year
            and deaths.week = group_weeks.week
    where not group_weeks.is_missing
    group by all
),

-- Gaps are rare. Taking them off each province's sum needs a fraction of the memory of summing
-- the groups again for every year.
{% set slot_sums = each_slot(
    'sum(reference_deaths.slot_#::decimal(12, 4))::decimal(12, 4) as slot_#'
) %}
of_provinces as (
    select
        reference_deaths.reference_set,
        reporting_groups.province_code,
        reference_deaths.week,
        reference_deaths.sex,
        reference_deaths.age_from,
        {{ slot_sums }}
    from reference_deaths
    inner join reporting_groups on reference_deaths.group_number = reporting_groups.group_number
    group by all
),

of_gaps as (
    select
        group_weeks.design,
        group_weeks.province_code,
        group_weeks.year,
        reference_deaths.week,
        reference_deaths.sex,
        reference_deaths.age_from,
        {{ slot_sums }}
    from reference_deaths
    inner join group_weeks
        on
            reference_deaths.reference_set = group_weeks.reference_set
            and reference_deaths.group_number = group_weeks.group_number
            and reference_deaths.week = group_weeks.week
    where group_weeks.is_missing
    group by all
),

cells as (
    select
        province_weeks.*,
        strata.sex,
        strata.age_from,
        coalesce(observed.deaths, 0) as observed_deaths,
        {{ each_slot(
            '(coalesce(of_provinces.slot_#, 0) - coalesce(of_gaps.slot_#, 0))::decimal(12, 4)::double'
            ~ ' * target_weeks.scale_# as scaled_#'
        ) }}
    from province_weeks
    inner join target_weeks
        on
            province_weeks.design = target_weeks.design
            and province_weeks.year = target_weeks.year
            and province_weeks.week = target_weeks.week
    cross join strata
    left join observed
        on
            province_weeks.design = observed.design
            and province_weeks.province_code = observed.province_code
            and province_weeks.year = observed.year
            and province_weeks.week = observed.week
            and strata.sex = observed.sex
            and strata.age_from = observed.age_from
    left join of_provinces
        on
            target_weeks.reference_set = of_provinces.reference_set
            and province_weeks.province_code = of_provinces.province_code
            and province_weeks.week = of_provinces.week
            and strata.sex = of_provinces.sex
            and strata.age_from = of_provinces.age_from
    left join of_gaps
        on
            province_weeks.design = of_gaps.design
            and province_weeks.province_code = of_gaps.province_code
            and province_weeks.year = of_gaps.year
            and province_weeks.week = of_gaps.week
            and strata.sex = of_gaps.sex
            and strata.age_from = of_gaps.age_from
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
