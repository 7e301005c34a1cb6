with cells as (
    select * from {{ ref('int_implied_cells') }}
    where variant = 'expected'
),

sound as (
    select * from {{ ref('life_expectancy_shortfall') }}
),

-- Life expectancy at the mean age of death in the class, between its own and the next class's.
remaining as (
    select
        table_number,
        sex,
        age_from,
        life_expectancy + coalesce(
            years_lived_by_dying
            * (lead(life_expectancy) over ages - life_expectancy)
            / (lead(age_from) over ages - age_from),
            0
        ) as remaining_years
    from {{ ref('implied_life_tables') }}
    window ages as (partition by table_number, sex order by age_from)
),

result as (
    select
        cells.area_code,
        cells.year,
        cells.sex,
        cells.age_from,
        cells.observed_deaths - cells.deaths as excess_deaths,
        remaining.remaining_years,
        'pooled' as method,
        (cells.observed_deaths - cells.deaths) * remaining.remaining_years as years_of_life_lost
    from cells
    asof inner join remaining
        on
            cells.table_number = remaining.table_number
            and cells.sex = remaining.sex
            and cells.age_from >= remaining.age_from
    semi join sound
        on cells.area_code = sound.area_code and cells.year = sound.year and cells.sex = sound.sex
)

{{ with_area_names('result') }}
