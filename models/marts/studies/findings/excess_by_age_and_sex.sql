-- Henry's Table 1, for every method that has its age groups.
with estimates as (
    select * from {{ ref('excess_estimates') }}
    where area_level in ('country', 'region', 'province') and period_kind != 'month'
),

population as (
    select * from {{ ref('int_area_population') }}
),

joined as (
    select
        estimates.*,
        population.population,
        estimates.sex = 'all' and estimates.age_group = 'all' as is_total
    from estimates
    left join population
        on
            estimates.area_code = population.area_code
            and year(estimates.start_date) = population.year
            and estimates.sex = population.sex
            and estimates.age_group = population.age_group
    where estimates.age_group in ('0-59', '60-69', '70-79', '80-89', '90+', 'all')
),

result as (
    select
        method,
        period_name,
        area_code,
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
        100 * population / nullif(max(if(is_total, population, null)) over whole, 0)
            as population_pct,
        100 * expected_deaths / nullif(max(if(is_total, expected_deaths, null)) over whole, 0)
            as usual_deaths_pct,
        100 * excess_deaths
        / max(if(is_total and excess_deaths > 0, excess_deaths, null)) over whole as excess_pct
    from joined
    window whole as (partition by method, period_name, area_code)
    qualify count(*) over whole > 1
)

{{ with_area_names('result') }}
