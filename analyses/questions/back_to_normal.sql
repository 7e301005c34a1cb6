-- Are we back to normal? Each year's excess since 2020 and its running total, by age. Variables: area, sex, since.
-- Note: deaths are back on the old trend where a year's interval holds zero. The excess has been made up for only where the running total's does.
with answers as (
    select
        *,
        false as is_running
    from
        excess_for(
            coalesce(getvariable('since'), '2020') || '-01-01', '2999-12-31',
            area := getvariable('area'), sex := getvariable('sex'),
            split_by := 'year', baseline := 'pre_pandemic'
        )
    union all by name
    select
        *,
        false as is_running
    from
        excess_for(
            coalesce(getvariable('since'), '2020') || '-01-01', '2999-12-31',
            area := getvariable('area'), sex := getvariable('sex'),
            split_by := 'year,age', baseline := 'pre_pandemic'
        )
    union all by name
    select
        *,
        true as is_running
    from
        excess_for(
            coalesce(getvariable('since'), '2020') || '-01-01', '2999-12-31',
            area := getvariable('area'), sex := getvariable('sex'),
            split_by := 'year,running', baseline := 'pre_pandemic'
        )
    union all by name
    select
        *,
        true as is_running
    from
        excess_for(
            coalesce(getvariable('since'), '2020') || '-01-01', '2999-12-31',
            area := getvariable('area'), sex := getvariable('sex'),
            split_by := 'year,age,running', baseline := 'pre_pandemic'
        )
)

select
    years.area_name,
    case
        when years.max_age is not null then years.min_age || '-' || years.max_age
        when years.min_age > 0 then years.min_age || '+'
        else 'all'
    end as age_group,
    year(years.end_date) as year,
    years.end_date,
    round(years.corrected_excess_deaths)::integer as excess_deaths,
    round(years.corrected_excess_lower)::integer as excess_lower,
    round(years.corrected_excess_upper)::integer as excess_upper,
    round(totals.corrected_excess_deaths)::integer as running_excess_deaths,
    round(totals.corrected_excess_lower)::integer as running_excess_lower,
    round(totals.corrected_excess_upper)::integer as running_excess_upper,
    round(totals.corrected_p_score, 1) as running_p_score,
    years.method
from answers as years
inner join answers as totals
    on
        years.end_date = totals.end_date and years.min_age = totals.min_age
        and years.max_age is not distinct from totals.max_age
where totals.is_running and not years.is_running
order by age_group != 'all', years.min_age, years.end_date
