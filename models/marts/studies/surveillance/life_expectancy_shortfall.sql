with observed as (
    select * from {{ ref('life_expectancy') }}
    where season = 'full_year' and scenario = 'observed' and life_expectancy is not null
),

variants as (
    select distinct
        table_number,
        area_code,
        year,
        variant
    from {{ ref('int_implied_cells') }}
),

classes as (
    select * from {{ ref('implied_life_tables') }}
),

implied as (
    select
        variants.area_code,
        variants.year,
        classes.sex,
        classes.age_from as age,
        max(if(variants.variant = 'expected', classes.life_expectancy, null)) as life_expectancy,
        (max(classes.life_expectancy) - min(classes.life_expectancy)) / 2 as half_width
    from variants
    inner join classes on variants.table_number = classes.table_number
    group by all
),

compared as (
    select
        observed.area_code,
        observed.year,
        observed.sex,
        observed.age,
        observed.life_expectancy,
        implied.life_expectancy as expected_life_expectancy,
        implied.life_expectancy - observed.life_expectancy as shortfall_years,
        -- The baseline's shocks and the year's counting noise are independent.
        sqrt(
            pow(implied.half_width, 2) + pow({{ confidence().z }} * observed.standard_error, 2)
        ) as half_width
    from observed
    inner join implied
        on
            observed.area_code = implied.area_code
            and observed.year = implied.year
            and observed.sex = implied.sex
            and observed.age = implied.age
),

result as (
    select
        area_code,
        year,
        sex,
        age,
        life_expectancy,
        expected_life_expectancy,
        shortfall_years,
        'pooled' as method,
        shortfall_years - half_width as shortfall_lower,
        shortfall_years + half_width as shortfall_upper
    from compared
)

{{ with_area_names('result') }}
