with life_tables as (
    select * from {{ ref('int_life_tables') }}
    where is_published
),

classes as (
    select * from {{ ref('life_table_columns') }}
    where contribution_years is not null
),

compared as (
    select * from {{ ref('int_life_expectancy') }}
    where age = 0 and change_from_previous_year is not null
),

result as (
    select
        life_tables.area_code,
        life_tables.year,
        life_tables.season,
        life_tables.scenario,
        classes.sex,
        classes.age_from,
        classes.is_open_in_decomposition as is_open,
        {{ rounded('classes.contribution_years', 10) }} as contribution_years
    from life_tables
    inner join classes on life_tables.table_number = classes.table_number
    semi join compared
        on classes.table_number = compared.table_number and classes.sex = compared.sex
)

{{ with_area_names('result') }}
