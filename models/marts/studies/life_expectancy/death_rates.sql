{% set per = 100000 %}

with inputs as (
    select * from {{ ref('int_life_table_inputs') }}
    where is_published and season = 'full_year' and scenario = 'observed' and null_reason is null
),

whole_sexes as (
    select sex from {{ ref('int_known_groups') }}
    where age_group = 'all' and is_whole
),

standard as (
    select
        age_from,
        population / sum(population) over () as weight
    from {{ ref('standard_population') }}
),

classes as (
    select
        inputs.area_code,
        inputs.year,
        inputs.municipalities,
        inputs.exposure_method,
        {{ ratio(per ~ ' * standard.weight', 'sum(%s)' % exact('inputs.person_years')) }}
            as per_person_year,
        coalesce(inputs.sex, 'all') as sex,
        sum(inputs.deaths) as deaths,
        sum({{ exact('inputs.person_years') }}) as person_years
    from inputs
    asof inner join standard on inputs.age_from >= standard.age_from
    group by
        inputs.area_code, inputs.year, inputs.municipalities, inputs.exposure_method,
        standard.age_from, standard.weight, rollup (inputs.sex)
),

totals as (
    select
        area_code,
        year,
        sex,
        municipalities,
        exposure_method,
        sum(deaths) as total_deaths,
        sum(person_years)::double as total_person_years,
        -- A class with nobody in it has no rate, so there is no standardised one.
        case
            when min(person_years) > 0
                then sum({{ exact('deaths * per_person_year') }})::double
        end as standardised,
        sum((deaths * pow(per_person_year, 2))::decimal(38, 9))::double as variance
    from classes
    where sex in (select whole_sexes.sex from whole_sexes)
    group by all
),

-- Byar's limits for the count. Dobson's method scales them to the standardised rate.
limits as (
    select
        *,
        coalesce(
            total_deaths * pow(
                1 - 1 / (9 * nullif(total_deaths, 0)) - 1.959964 / (3 * sqrt(total_deaths)), 3
            ),
            0
        ) as fewest,
        (total_deaths + 1) * pow(
            1 - 1 / (9 * (total_deaths + 1)) + 1.959964 / (3 * sqrt(total_deaths + 1)), 3
        ) as most,
        sqrt({{ ratio('variance', 'total_deaths') }}) as scale,
        {{ ratio(per, 'total_person_years') }} as per_death
    from totals
),

result as (
    select
        area_code,
        year,
        sex,
        municipalities,
        exposure_method,
        total_deaths::integer as deaths,
        total_person_years as person_years,
        total_deaths * per_death as crude_rate,
        fewest * per_death as crude_rate_lower,
        most * per_death as crude_rate_upper,
        standardised as standardised_rate,
        standardised - least(scale * (total_deaths - fewest), standardised)
            as standardised_rate_lower,
        standardised + scale * (most - total_deaths) as standardised_rate_upper
    from limits
)

{{ with_area_names('result') }}
