{{ config(materialized='ephemeral') }}

with labels as (
    select * from {{ ref('int_area_labels') }}
),

units as (
    select
        units.*,
        labels.label
    from {{ ref('int_population_units') }} as units
    inner join labels on units.unit_code = labels.area_code
),

whole_provinces as (
    select
        provinces.is_whole,
        labels.label
    from {{ ref('int_whole_provinces') }} as provinces
    inner join labels on provinces.province_code = labels.area_code
),

without_rates as (
    select
        candidates.year,
        labels.label
    from {{ ref('int_life_table_candidates') }} as candidates
    inner join labels on candidates.area_code = labels.area_code
    where candidates.lacks_town_population
),

population as (
    select distinct
        province_code,
        year,
        is_projected
    from {{ ref('projected_population') }}
),

years as (
    select distinct year from {{ ref('int_weeks') }}
)

select
    'warning' as severity,
    'population' as subject,
    {{ notice('population-none', {'places': each('label')}) }}
from units
where not has_population
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    {{ notice('population-of-whole-province', {'places': each('label')}) }}
from units
where has_population and not fits_deaths
having count(*) > 0

union all

select
    'info' as severity,
    'coverage' as subject,
    {{ notice('provinces-in-part', {'places': each('label')}) }}
from whole_provinces
where not is_whole
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    {{ notice('population-other-provinces', {'place': '[label]'}) }}
from units
where unit_code != province_code
group by label

union all

select
    'warning' as severity,
    'population' as subject,
    {{ notice('population-of-reporting-towns', {
        'places': each('label'),
        'years': each('year'),
    }) }}
from without_rates
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    {{ notice('population-lacks-years', {'years': each('years.year')}) }}
from units
cross join years
anti join population
    on units.province_code = population.province_code and years.year = population.year
where units.has_population
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    {{ notice('population-projected', {'years': each('year')}) }}
from population
where is_projected
having count(*) > 0

union all

select
    'info' as severity,
    'births' as subject,
    {{ notice('births-estimated', {
        'years': each('births.year'),
        'source': 'births.source',
    }) }}
from {{ ref('monthly_births') }} as births
inner join years on births.year = years.year
where births.source != 'reported'
group by births.source
