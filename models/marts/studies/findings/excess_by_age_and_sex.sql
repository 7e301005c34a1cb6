-- Henry's Table 1, for every method that has its age groups.
with estimates as (
    select * from {{ ref('stored_excess_estimates') }}
),

people as (
    select * from {{ ref('stored_population') }}
),

joined as (
    select
        estimates.* exclude (series_number),  -- noqa: RF02
        {{ series_labels() }},
        spans.period_name,
        people.population,
        series.sex = 'all' and series.age_group = 'all' as is_total,
        {{ columns_of(excess_figures()) }},
        {{ columns_of(ratio_figures()) }}
    from estimates
    {{ join_labels('estimates') }}
    left join people
        on series.series_number = people.series_number and year(spans.start_date) = people.year
    where
        series.area_level in ('country', 'region', 'province')
        and (series.age_group = 'all' or series.age_group in {{ henrys_age_groups() }})
        and spans.period_kind != 'month'
)

select
    method,
    period_name,
    area_code,
    area_level,
    area_name,
    sex,
    age_group,
    age_from,
    age_to,
    excess_deaths,
    excess_lower,
    excess_upper,
    excess_expectation_lower,
    excess_expectation_upper,
    smr,
    smr_lower,
    smr_upper,
    population,
    100 * population / nullif(max(case when is_total then population end) over whole, 0)
        as population_pct,
    100 * expected_deaths / nullif(max(case when is_total then expected_deaths end) over whole, 0)
        as usual_deaths_pct,
    100 * excess_deaths
    / max(case when is_total and excess_deaths > 0 then excess_deaths end) over whole as excess_pct
from joined
window whole as (partition by method, period_name, area_code)
qualify count(*) over whole > 1
