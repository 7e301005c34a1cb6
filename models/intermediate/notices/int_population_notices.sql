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
    'There is no population for ' || {{ few('label') }}
    || ', so there are no rates, life expectancy or age-adjusted excess there or in the areas '
    || 'above. Add POSAS_{year}_it_Province.zip and PopolazioneEta-SingolaArea-Province.zip, or, '
    || 'for an extract, the files for its Comuni.' as message
from units
where not has_population
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    'Rates are withheld for ' || {{ few('label') }}
    || ': the deaths file holds only some towns there, and the population is the whole '
    || 'province''s. Add PopolazioneEta-SingolaArea-Comuni.zip and POSAS_{year}_it_Comuni.zip.'
        as message
from units
where has_population and not fits_deaths
having count(*) > 0

union all

select
    'info' as severity,
    'coverage' as subject,
    'Figures for ' || {{ few('label') }}
    || ' and the areas above cover the towns in the deaths file, which may not be all.' as message
from whole_provinces
where not is_whole
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    label || ' has different provinces in the deaths file and in the population files. Its death '
    || 'rates, life expectancy and historical_rate and small_area are given for the region as '
    || 'a whole, and the population of each province is an estimate. To get them by province, add '
    || 'the population by town: `mortality fetch --municipal`.' as message
from units
where unit_code != province_code
group by label

union all

select
    'warning' as severity,
    'population' as subject,
    'Rates and life tables of ' || {{ few('year') }} || ' are withheld for ' || {{ few('label') }}
    || ': some towns there did not report every day, and the population of the others is not '
    || 'known. Add PopolazioneEta-SingolaArea-Comuni.zip and POSAS_{year}_it_Comuni.zip.' as message
from without_rates
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    'Population is missing for ' || {{ few('years.year') }} || '. Those years have no rates, and '
    || 'historical_rate needs every reference year. Add PopolazioneEta-SingolaArea-Province.zip '
    || '(to 2019) or POSAS_{year}_it_Province.zip.' as message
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
    'Population on 1 January is projected for ' || {{ few('year') }}
    || '. ISTAT''s POSAS file for each year gives the real figure.' as message
from population
where is_projected
having count(*) > 0

union all

select
    'info' as severity,
    'births' as subject,
    'Births in ' || {{ few('births.year') }}
    || if(births.source = 'projected', ' are projected', ' are taken from the population aged 0')
    || '. ISTAT''s D7B{year}.csv.zip gives them from 2019.' as message
from {{ ref('monthly_births') }} as births
inner join years on births.year = years.year
where births.source != 'reported'
group by births.source
