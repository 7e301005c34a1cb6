-- Ghislandi's Table S1, for every period and area.
with estimates as (
    select * from {{ ref('excess_estimates') }}
    where
        method = 'historical_mean'
        and area_level in ('country', 'region', 'province')
        and age_group in ('40-49', '50-59', '60-69', '70-79', '80-89', '90+', '40+')
),

periods as (
    select * from {{ ref('int_periods') }}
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

age_group_classes as (
    select * from {{ ref('int_age_group_classes') }}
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
    where periods.end_date <= least(population.reported_through, rate_areas.rates_through)
    group by all
),

result as (
    select
        men.period_name,
        men.area_code,
        men.age_group,
        men.age_from,
        men.age_to,
        men.municipalities,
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
