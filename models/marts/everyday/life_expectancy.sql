with life_tables as (
    select * from {{ ref('int_life_tables') }}
    where is_published
),

estimates as (
    select * from {{ ref('int_life_expectancy') }}
),

result as (
    select
        life_tables.area_code,
        life_tables.year,
        life_tables.season,
        life_tables.scenario,
        estimates.sex,
        estimates.age,
        estimates.life_expectancy,
        estimates.life_expectancy_lower,
        estimates.life_expectancy_upper,
        estimates.standard_error,
        estimates.chiang_standard_error,
        estimates.change_from_reference,
        estimates.change_from_reference_lower,
        estimates.change_from_reference_upper,
        estimates.change_from_previous_year,
        estimates.change_from_previous_year_lower,
        estimates.change_from_previous_year_upper,
        life_tables.municipalities,
        life_tables.exposure_method,
        life_tables.cutoff_date,
        (
            if(estimates.sex = 'female', 0, life_tables.completed_male_deaths)
            + if(estimates.sex = 'male', 0, life_tables.completed_female_deaths)
        )::double as completed_deaths,
        coalesce(life_tables.null_reason, estimates.null_reason) as null_reason
    from life_tables
    inner join estimates on life_tables.table_number = estimates.table_number
)

{{ with_area_names('result') }}
