with risks as (
    select * from {{ ref('heat_by_percentile') }}
),

curves as (
    select * from {{ ref('heat_curves') }}
    where series = 0
),

areas as (
    select * from {{ ref('int_areas') }}
)

select
    risks.province_code,
    areas.area_name as province_name,
    risks.percentile,
    round(risks.temperature, 4) as temperature,
    round(risks.relative_risk, 6) as relative_risk,
    round(risks.relative_risk_lower, 6) as relative_risk_lower,
    round(risks.relative_risk_upper, 6) as relative_risk_upper,
    risks.percentile = curves.minimum_percentile as is_minimum
from risks
inner join curves on risks.province_code = curves.province_code
inner join areas on risks.province_code = areas.area_code
where exists (
    select 1 from {{ ref('int_heat_series') }} as series
    where series.sex = 'all'
)
