with spans as (
    select * from {{ ref('int_spans') }}
    where row_kind = 'weekly'
),

slots as (
    select distinct
        weeks.design,
        weeks.span_number,
        spans.week,
        unnest([0, weeks.slot]) as slot,
        unnest([spans.year, weeks.reference_year]) as source_year
    from {{ ref('historical_weeks') }} as weeks
    inner join spans on weeks.span_number = spans.span_number
),

left_out as (
    select
        span_number,
        group_number
    from {{ ref('int_span_gaps') }}
    union
    select
        spans.span_number,
        reporting_groups.group_number
    from spans
    cross join {{ ref('int_reporting_groups') }} as reporting_groups
    anti join {{ ref('int_compared_groups') }} as compared
        on reporting_groups.group_number = compared.group_number
),

changes as (
    select
        slots.*,
        deaths.province_code,
        deaths.sex,
        deaths.age_from,
        -deaths.deaths as deaths
    from slots
    inner join {{ ref('int_deaths_in_gaps') }} as deaths
        on slots.source_year = deaths.year and slots.week = deaths.week

    union all

    select
        slots.*,
        deaths.province_code,
        deaths.sex,
        deaths.age_from,
        -deaths.deaths as deaths
    from slots
    inner join left_out on slots.span_number = left_out.span_number
    inner join {{ ref('int_deaths_weekly') }} as deaths
        on
            slots.source_year = deaths.year
            and slots.week = deaths.week
            and left_out.group_number = deaths.group_number

    union all

    select
        slots.*,
        deaths.province_code,
        deaths.sex,
        deaths.age_from,
        deaths.deaths
    from slots
    inner join {{ ref('int_stand_in_deaths') }} as deaths
        on slots.source_year = deaths.year and slots.week = deaths.week
    anti join left_out
        on slots.span_number = left_out.span_number and deaths.group_number = left_out.group_number
    where slots.slot > 0

    union all

    select
        slots.* replace (-1 as slot),
        deaths.province_code,
        deaths.sex,
        deaths.age_from,
        deaths.deaths * {{ exact('curve.share_to_come') }} as deaths
    from {{ ref('int_deaths') }} as deaths
    inner join {{ ref('late_registration_by_day') }} as curve
        on deaths.death_date = curve.calendar_date
    inner join spans on curve.calendar_date between spans.start_date and spans.end_date
    inner join slots on spans.span_number = slots.span_number
    inner join {{ ref('int_coverage') }} as coverage
        on deaths.municipality_code = coverage.municipality_code
    anti join {{ ref('int_span_gaps') }} as gaps
        on spans.span_number = gaps.span_number and deaths.group_number = gaps.group_number
    where slots.slot = 0 and slots.design = 'published' and coverage.reported_last_day
)

select
    changes.design,
    changes.span_number,
    cells.cell_number,
    changes.slot,
    sum(changes.deaths)::double as deaths
from changes
inner join {{ ref('stored_cells') }} as cells
    on
        changes.province_code = cells.province_code
        and changes.sex = cells.sex
        and changes.age_from = cells.age_from
group by all
order by all
