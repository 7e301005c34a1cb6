-- Each finished year's exposure with the deaths that `pooled` expects, as three life tables: at the
-- expectation, and at the two ends of its interval.
with pooled as (
    select
        answers.*,
        year(spans.start_date) as year
    from {{ ref('pooled_answers') }} as answers
    inner join {{ ref('int_spans') }} as spans on answers.span_number = spans.span_number
    where answers.purpose in ('period', 'by_class') and spans.period_kind = 'year'
),

observed as (
    select * from {{ ref('int_life_table_inputs') }}
    where is_published and season = 'full_year' and scenario = 'observed' and null_reason is null
),

scales as (
    select
        area_code,
        year,
        sex,
        unnest(['expected', 'fewest', 'most']) as variant,
        unnest([expected_deaths, expected_lower, expected_upper]) / expected_deaths as scale
    from pooled
    where purpose = 'period' and age_group = 'all' and expected_deaths > 0
)

select
    observed.area_code,
    observed.year,
    scales.variant,
    observed.sex,
    observed.age_from,
    observed.population,
    observed.person_years,
    observed.deaths as observed_deaths,
    pooled.expected_deaths * scales.scale as deaths,
    (dense_rank() over (order by observed.area_code, observed.year, scales.variant) - 1)::integer
        as table_number
from observed
inner join pooled
    on
        observed.area_code = pooled.area_code
        and observed.year = pooled.year
        and observed.sex = pooled.sex
        and observed.age_from::varchar = pooled.age_group
        and observed.municipalities = pooled.municipalities
inner join scales
    on
        observed.area_code = scales.area_code
        and observed.year = scales.year
        and observed.sex = scales.sex
where pooled.purpose = 'by_class'
