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
),

parents as (
    select * from estimates
    where
        area_level in ('country', 'region')
        or (area_level = 'province' and period_kind in ('year', 'named'))
        or (period_name, area_code) in (
            select (children.period_name, children.parent_code) from children
        )
)

select
    coalesce(children.period_name, parents.period_name) as period_name,
    coalesce(children.parent_code, parents.area_code) as area_code
from children
full join parents
    on
        children.period_name = parents.period_name
        and children.sex = parents.sex
        and children.parent_code = parents.area_code
where
    children.observed_deaths is distinct from parents.observed_deaths
    or children.municipalities != parents.municipalities
    or abs(children.expected_deaths - parents.expected_deaths) > 0.05  -- each row is rounded

union all

-- An empty table would agree with itself.
select
    cells.period_name,
    cells.province_code as area_code
from {{ ref('int_historical_period_cells') }} as cells
anti join estimates
    on cells.period_name = estimates.period_name and cells.province_code = estimates.area_code
