with life_tables as (
    select * from {{ ref('int_life_tables') }}
    where is_published
),

classes as (
    select * from {{ ref('life_table_columns') }}
),

sound as (
    select * from {{ ref('int_life_expectancy') }}
    where age = 0 and life_expectancy is not null
),

result as (
    select
        life_tables.area_code,
        life_tables.year,
        life_tables.season,
        life_tables.scenario,
        classes.sex,
        classes.age_from,
        classes.is_open,
        classes.deaths,
        classes.person_years,
        {{ columns_of(derived_columns('life_tables')) }},
        classes.years_lived_by_dying,
        -- Far finer than they are known, and in less room.
        {{ rounded('classes.death_probability', 12) }} as death_probability,
        if(classes.survivors < 1, classes.survivors, {{ rounded('classes.survivors', 5) }})
            as survivors,
        {{ rounded('classes.life_expectancy', 9) }} as life_expectancy,
        life_tables.exposure_method
    from life_tables
    inner join classes on life_tables.table_number = classes.table_number
    semi join sound on classes.table_number = sound.table_number and classes.sex = sound.sex
)

{{ with_area_names('result') }}
