with town_years as (
    select * from {{ ref('int_town_years') }}
    where is_reported and null_reason is null
),

-- Each count of people, once for every year that rests on it.
uses as (
    select
        town_years.municipality_number,
        town_years.group_number,
        town_years.year,
        links.area_code,
        links.year as counted_year,
        town_years.is_projected
    from town_years
    inner join {{ ref('int_population_links') }} as links
        on
            town_years.municipality_code = links.municipality_code
            and links.year between town_years.base_year
            and town_years.base_year + (not town_years.is_projected)::integer
),

growth as (
    select
        exposure.group_number,
        exposure.year,
        base.year as base_year,
        exposure.sex,
        exposure.age_from,
        exposure.person_years / nullif(base.population, 0) as factor
    from {{ ref('exposure_by_season') }} as exposure
    inner join {{ ref('int_population_known') }} as base
        on
            exposure.group_number = base.group_number
            and exposure.sex = base.sex
            and exposure.age_from = base.age_from
    semi join town_years
        on
            exposure.group_number = town_years.group_number
            and exposure.year = town_years.year
            and base.year = town_years.base_year
            and town_years.is_projected
    where exposure.season = 'full_year' and exposure.scenario = 'observed'
),

pieces as (
    select
        uses.municipality_number,
        uses.year,
        population.sex = 'female' as is_female,
        population.age_from,
        0 as deaths,
        population.population * if(uses.is_projected, coalesce(growth.factor, 1), 0.5)
            as person_years
    from {{ ref('stg_istat__population') }} as population
    inner join uses on population.area_code = uses.area_code and population.year = uses.counted_year
    left join growth
        on
            uses.group_number = growth.group_number
            and uses.year = growth.year
            and uses.counted_year = growth.base_year
            and population.sex = growth.sex
            and population.age_from = growth.age_from

    union all

    select
        deaths.municipality_number,
        town_years.year,
        deaths.is_female,
        deaths.age_from,
        deaths.deaths,
        0 as person_years
    from {{ ref('load_deaths') }} as deaths
    inner join town_years
        on
            deaths.municipality_number = town_years.municipality_number
            and year(deaths.death_date) = town_years.year
),

of_towns as (
    select
        municipality_number,
        year,
        is_female,
        age_from,
        sum(deaths)::integer as deaths,
        sum({{ exact('person_years') }})::double as person_years
    from pieces
    group by all
)

select
    coverage.municipality_code as place_code,
    of_towns.year,
    if(of_towns.is_female, 'female', 'male') as sex,
    of_towns.age_from,
    of_towns.deaths,
    of_towns.person_years
from of_towns
inner join {{ ref('int_coverage') }} as coverage
    on of_towns.municipality_number = coverage.municipality_number

union all

select
    area_code as place_code,
    year,
    sex,
    age_from,
    deaths::integer as deaths,
    person_years
from {{ ref('int_unit_cells') }}
where null_reason is null
order by year, place_code, sex, age_from
