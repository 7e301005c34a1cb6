with reference_years as (
    select
        *,
        -- Years with the same reference years share one pass over their deaths.
        list([slot, reference_year]) over (
            partition by design, year order by slot
            rows between unbounded preceding and unbounded following
        ) as reference_set
    from {{ ref('int_reference_sets') }}
),

known_days as (
    select
        year,
        week,
        count(*) as days
    from {{ ref('calendar') }}
    where
        is_covered
        or calendar_date in (select days.calendar_date from {{ ref('int_stand_in_days') }} as days)
    group by all
),

-- A week rests on the towns that reported all of it.
provinces as (
    select
        spans.span_number,
        spans.year,
        spans.week,
        spans.days,
        compared.province_code,
        sum(compared.municipalities)::integer as municipalities
    from {{ ref('int_spans') }} as spans
    cross join {{ ref('int_compared_groups') }} as compared
    anti join {{ ref('int_span_gaps') }} as gaps
        on spans.span_number = gaps.span_number and compared.group_number = gaps.group_number
    where spans.row_kind = 'weekly'
    group by all
)

select
    reference_years.design,
    provinces.span_number,
    provinces.province_code,
    provinces.municipalities,
    (dense_rank() over (order by reference_years.reference_set))::integer as reference_set,
    reference_years.slot::integer as slot,
    reference_years.reference_year,
    provinces.days / known_days.days as scale
from provinces
inner join reference_years on provinces.year = reference_years.year
inner join known_days
    on reference_years.reference_year = known_days.year and provinces.week = known_days.week
order by reference_years.design, provinces.span_number, slot
