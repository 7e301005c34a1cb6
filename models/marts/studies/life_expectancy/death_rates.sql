with inputs as (
    select * from {{ ref('int_life_table_inputs') }}
    where is_published and season = 'full_year' and scenario = 'observed' and null_reason is null
),

whole_sexes as (
    select sex from {{ ref('int_known_groups') }}
    where age_group = 'all' and is_whole
),

cells as (
    select
        inputs.* exclude (sex),  -- noqa: RF02
        whole_sexes.sex,
        standard.standard_age_from,
        standard.standard_population
    from inputs
    inner join whole_sexes on whole_sexes.sex in (inputs.sex, 'all')
    inner join {{ ref('int_standard_classes') }} as standard on inputs.age_from = standard.age_from
),

rates as (
    {{ standardised('cells', 'area_code, year, sex, municipalities, exposure_method') }}
),

result as (
    select
        rates.area_code,
        rates.year,
        rates.sex,
        rates.municipalities,
        rates.exposure_method,
        {{ rate_columns('rates') }}
    from rates
)

{{ with_area_names('result') }}
