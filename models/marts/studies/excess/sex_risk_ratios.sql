-- Ghislandi's Table S1, for every period and area.
with estimates as (
    select * from {{ ref('excess_estimates') }}
    where
        method = 'historical_mean'
        and area_level in ('country', 'region', 'province')
        and age_group in ('40-49', '50-59', '60-69', '70-79', '80-89', '90+', '40+')
),

periods as (
    select * from {{ ref('int_spans') }}
    where row_kind = 'period'
),

population as (
    select * from {{ ref('projected_population') }}
),

area_provinces as (
    select * from {{ ref('int_area_provinces') }}
),

rate_areas as (
    select * from {{ ref('int_rate_areas') }}
),

units as (
    select * from {{ ref('int_population_units') }}
),

age_group_classes as (
    select * from {{ ref('int_age_group_classes') }}
),

left_out as (
    select
        periods.span_number,
        reporting_groups.group_number,
        units.unit_code,
        units.is_shared_by_deaths
    from periods
    cross join {{ ref('int_reporting_groups') }} as reporting_groups
    inner join units on reporting_groups.province_code = units.province_code
    left join {{ ref('int_span_gaps') }} as gaps
        on
            periods.span_number = gaps.span_number
            and reporting_groups.group_number = gaps.group_number
    where
        gaps.span_number is not null or reporting_groups.group_number not in (
            select compared.group_number from {{ ref('int_compared_groups') }} as compared
        )
),

-- Once a unit lacks some towns, a population shared out by deaths is a guess.
guessed as (
    select distinct
        span_number,
        unit_code
    from left_out
    where is_shared_by_deaths
),

people as (
    select
        periods.period_name,
        area_provinces.area_code,
        age_group_classes.age_group,
        sum(if(population.sex = 'male', {{ exact('population.population') }}, 0))::double as men,
        sum(if(population.sex = 'female', {{ exact('population.population') }}, 0))::double as women
    from periods
    inner join population
        on year(periods.start_date) = population.year
    inner join area_provinces on population.province_code = area_provinces.province_code
    inner join rate_areas on area_provinces.area_code = rate_areas.area_code
    inner join age_group_classes on population.age_from = age_group_classes.age_from
    inner join units on population.province_code = units.province_code
    anti join left_out
        on
            periods.span_number = left_out.span_number
            and population.group_number = left_out.group_number
    left join guessed
        on periods.span_number = guessed.span_number and units.unit_code = guessed.unit_code
    group by all
    having count(guessed.unit_code) = 0
),

result as (
    select
        men.period_name,
        men.area_code,
        men.age_group,
        men.age_from,
        men.age_to,
        men.method,
        men.municipalities,
        men.has_all_municipalities,
        people.men as male_population,
        people.women as female_population,
        men.observed_deaths as male_observed_deaths,
        women.observed_deaths as female_observed_deaths,
        men.excess_deaths as male_excess_deaths,
        women.excess_deaths as female_excess_deaths,
        men.smr as male_ratio_to_baseline,
        women.smr as female_ratio_to_baseline,
        {{ ratio('men.observed_deaths * people.women', 'women.observed_deaths * people.men') }}
            as observed_risk_ratio,
        -- A ratio of excess rates means nothing unless both are excesses.
        case
            when men.excess_deaths >= 0 and women.excess_deaths > 0
                then {{ ratio(
                    'men.excess_deaths * people.women', 'women.excess_deaths * people.men'
                ) }}
        end as excess_risk_ratio
    from estimates as men
    inner join estimates as women
        on
            men.period_name = women.period_name
            and men.area_code = women.area_code
            and men.age_group = women.age_group
    left join people
        on
            men.period_name = people.period_name
            and men.area_code = people.area_code
            and men.age_group = people.age_group
    where men.sex = 'male' and women.sex = 'female'
)

{{ with_area_names('result') }}
