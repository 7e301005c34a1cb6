-- The weeks that each fold hides. Each is in a block of four, and in the span of all of them.
-- Empty unless the var `backtest` is true, which leaves every later backtest model empty too.
with weeks as (
    select * from {{ ref('int_weeks') }}
),

settings as (
    select * from {{ ref('int_settings') }}
),

designs as (
    select * from (
        values
        ('holdout', 'holdout', 9, 0),
        ('in_sample', 'holdout', 9, 0),  -- hides nothing, to set beside holdout
        ('forecast', 'forecast', 9, 5),
        ('forecast_from_july', 'forecast_from_july', 27, 5)
    ) as known (design, asked_as, first_week, years_before)
),

years as (
    select distinct year from weeks
)

select
    designs.design,
    weeks.year,
    weeks.week,
    if(designs.design = 'in_sample', 0, weeks.year) as fold,
    unnest(['whole', 'block_' || (weeks.week - designs.first_week) // 4]) as span
from designs
cross join settings
inner join weeks on designs.first_week <= weeks.week
where
    settings.backtest
    and list_contains(settings.backtest_designs, designs.asked_as)
    and weeks.is_reference_year
    and not weeks.is_partial
    and designs.years_before = (
        select count(*) from years
        where years.year between weeks.year - designs.years_before and weeks.year - 1
    )
