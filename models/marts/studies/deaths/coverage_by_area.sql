-- Ghislandi's coverage table: how much of each area reported up to each closing day.
with reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

population as (
    select * from {{ ref('projected_population') }}
),

closing_days as (
    select distinct reported_through from reporting_groups
),

people as (
    select
        population.group_number,
        population.year,
        sum({{ exact('population.population') }}) as population
    from population
    inner join units on population.province_code = units.province_code
    where units.fits_deaths and not units.is_shared_by_deaths
    group by all
),

members as (
    select
        area_provinces.area_code,
        closing_days.reported_through,
        reporting_groups.municipalities,
        reporting_groups.deaths_a_year,
        people.population,
        reporting_groups.reported_through >= closing_days.reported_through as is_covered
    from reporting_groups
    inner join area_provinces on reporting_groups.province_code = area_provinces.province_code
    cross join closing_days
    asof left join people
        on
            reporting_groups.group_number = people.group_number
            and year(closing_days.reported_through) >= people.year
),

result as (
    select
        area_code,
        reported_through,
        sum(municipalities)::integer as municipalities,
        sum(if(is_covered, municipalities, 0))::integer as municipalities_covered,
        100 * sum(if(is_covered, municipalities, 0)) / sum(municipalities) as municipalities_pct,
        100 * case
            when bool_and(is_covered) then 1
            when count(population) = count(*)
                then {{ ratio('sum(if(is_covered, population, 0))', 'sum(population)') }}
        end as population_pct,
        100 * {{ ratio('sum(if(is_covered, deaths_a_year, 0))', 'sum(deaths_a_year)') }}
            as usual_deaths_pct
    from members
    group by all
)

{{ with_area_names('result') }}
