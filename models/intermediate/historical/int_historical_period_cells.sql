{% set total = 'if(list_contains(reporting.slots, #), coalesce(totals.slot_#, 0), null)' %}

with deaths as (
    {{ with_stand_ins(ref('int_group_deaths'), 'province_code, group_number, death_date') }}
),

period_days as (
    select * from {{ ref('int_period_days') }}
),

-- A period rests on the towns that reported all of it.
reporting_groups as (
    select
        periods.period_name,
        compared.group_number,
        compared.province_code,
        compared.municipalities
    from {{ ref('int_periods') }} as periods
    cross join {{ ref('int_compared_groups') }} as compared
    anti join {{ ref('int_span_gaps') }} as gaps
        on periods.period_name = gaps.period_name and compared.group_number = gaps.group_number
),

strata as (
    select * from {{ ref('int_strata') }}
),

growth as (
    select
        growth.*,
        cells.province_code,
        cells.sex,
        cells.age_from
    from ({{ growth_by_slot() }}) as growth
    inner join {{ ref('stored_cells') }} as cells on growth.cell_number = cells.cell_number
    where growth.design = 'published'
),

-- Every July has the same reference days, so each distinct set of days is summed once.
day_sets as (
    select
        period_name,
        year,
        list(struct_pack(source_date, slot, weight) order by source_date, slot, weight) as days,
        dense_rank() over (order by days) as day_set
    from period_days
    group by period_name, year, slot = 0
),

set_days as (
    select
        day_set,
        unnest(any_value(days), recursive := true)  -- noqa: AL03
    from day_sets
    group by day_set
),

by_set as (
    select
        set_days.day_set,
        deaths.province_code,
        deaths.group_number,
        deaths.sex,
        deaths.age_from,
        sum(if(set_days.slot = 0, deaths.deaths, 0))::integer as observed,
        {{ total_in_each_slot('deaths.deaths * set_days.weight', 'set_days.slot') }}
    from deaths
    inner join set_days on deaths.death_date = set_days.source_date
    group by all
),

totals as (
    select
        day_sets.period_name,
        day_sets.year,
        by_set.province_code,
        by_set.sex,
        by_set.age_from,
        sum(by_set.observed) as observed,
        {{ each_slot('sum(by_set.slot_#) as slot_#') }}
    from by_set
    inner join day_sets on by_set.day_set = day_sets.day_set
    semi join reporting_groups
        on
            day_sets.period_name = reporting_groups.period_name
            and by_set.group_number = reporting_groups.group_number
    group by all
),

pieces as (
    select
        period_name,
        year,
        list(distinct slot) as slots
    from period_days
    group by all
),

reporting as (
    select
        pieces.period_name,
        pieces.year,
        pieces.slots,
        reporting_groups.province_code,
        sum(reporting_groups.municipalities)::integer as municipalities
    from pieces
    inner join reporting_groups on pieces.period_name = reporting_groups.period_name
    group by all
)

select
    reporting.period_name,
    reporting.province_code,
    reporting.municipalities,
    strata.sex,
    strata.age_from,
    coalesce(sum(totals.observed), 0)::integer as observed_deaths,
    {{ each_slot('sum(%s) as mean_#' % exact(total)) }},
    {{ each_slot('sum(%s) as rate_#' % exact(total ~ ' * growth.growth_#')) }},
    bool_and(growth.year is not null) as has_rates
from reporting
cross join strata
left join totals
    on
        reporting.period_name = totals.period_name
        and reporting.year = totals.year
        and reporting.province_code = totals.province_code
        and strata.sex = totals.sex
        and strata.age_from = totals.age_from
left join growth
    on
        reporting.province_code = growth.province_code
        and reporting.year = growth.year
        and strata.sex = growth.sex
        and strata.age_from = growth.age_from
group by all
-- With the cells of a total side by side, summing them takes half the time.
order by reporting.period_name, reporting.province_code
