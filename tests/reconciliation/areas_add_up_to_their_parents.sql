-- Towns are summed apart from provinces, so this compares two paths through the models.
with estimates as (
    select * from {{ ref('excess_estimates') }}
    where method = 'historical_mean' and age_group = 'all'
),

areas as (
    select * from {{ ref('areas') }}
),

children as (
    select
        estimates.period_name,
        estimates.sex,
        areas.parent_code,
        sum(estimates.municipalities) as municipalities,
        sum(estimates.observed_deaths) as observed_deaths,
        sum(estimates.expected_deaths) as expected_deaths
    from estimates
    inner join areas on estimates.area_code = areas.area_code
    where areas.parent_code is not null
    group by all
)

select children.*
from children
left join estimates
    on
        children.period_name = estimates.period_name
        and children.sex = estimates.sex
        and children.parent_code = estimates.area_code
where
    children.observed_deaths is distinct from estimates.observed_deaths
    or children.municipalities != estimates.municipalities
    or abs(children.expected_deaths - estimates.expected_deaths) > 0.05  -- each row is rounded
