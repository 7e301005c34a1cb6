with estimates as (
    select * from {{ ref('excess_estimates') }}
    where sex = 'all' and age_group = 'all' and area_level in ('province', 'region')
),

areas as (
    select * from {{ ref('int_areas') }}
),

population as (
    select * from {{ ref('int_area_population') }}
    where sex = 'all' and age_group = 'all'
),

-- A region stands in for its provinces where a method has it only as a whole.
smallest as (
    select estimates.*
    from estimates
    inner join areas on estimates.area_code = areas.area_code
    qualify
        estimates.area_level = 'province'
        or count(*) over (
            partition by
                estimates.method, estimates.period_name,
                if(estimates.area_level = 'region', estimates.area_code, areas.parent_code)
        ) = 1
),

ranked as (
    select
        smallest.method,
        smallest.period_name,
        smallest.area_code,
        smallest.excess_deaths,
        (row_number() over running)::integer as rank,
        sum({{ exact('smallest.excess_deaths') }}) over running as excess_so_far,
        sum({{ exact('smallest.excess_deaths') }}) over whole as total_excess,
        sum({{ exact('population.population') }}) over running as people_so_far,
        sum({{ exact('population.population') }}) over whole as total_people,
        bool_and(population.population is not null) over whole as has_population
    from smallest
    left join population
        on smallest.area_code = population.area_code and year(smallest.start_date) = population.year
    window
        whole as (partition by smallest.method, smallest.period_name),
        running as (
            partition by smallest.method, smallest.period_name
            order by smallest.excess_deaths desc, smallest.area_code asc
        )
),

result as (
    select
        method,
        period_name,
        rank,
        area_code,
        excess_deaths,
        case when total_excess > 0 then 100 * excess_so_far / total_excess end
            as cumulative_excess_pct,
        case when has_population then 100 * {{ ratio('people_so_far', 'total_people') }} end
            as cumulative_population_pct
    from ranked
)

{{ with_area_names('result') }}
