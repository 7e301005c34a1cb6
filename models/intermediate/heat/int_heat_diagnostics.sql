{{ config(materialized='ephemeral') }}

with curves as (
    select * from {{ ref('heat_curves') }}
),

series as (
    select * from {{ ref('int_heat_series') }}
),

parameters as (
    select
        series,
        province_code,
        unnest([
            'pooled_over', 'minimum_percentile', 'minimum_temperature', 'dispersion',
            {% for term in range(1, 6) %}
                'first_stage_{{ term }}', 'coefficient_{{ term }}'{{ ',' if not loop.last }}
            {% endfor %}
        ]) as parameter,
        unnest([
            pooled_over, minimum_percentile, minimum_temperature, dispersion,
            {% for term in range(1, 6) %}
                first_stage[{{ term }}], coefficients[{{ term }}]{{ ',' if not loop.last }}
            {% endfor %}
        ]) as value
    from curves
)

select
    'heat' as method,
    (select min(weeks.year) from {{ ref('int_weeks') }} as weeks) as first_predicted_year,
    parameters.province_code as area_code,
    series.sex,
    series.age_group,
    series.age_from,
    series.age_to,
    parameters.parameter,
    parameters.value,
    true as converged
from parameters
inner join series on parameters.series = series.series
where parameters.value is not null
