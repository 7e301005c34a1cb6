with units as (
    select * from {{ ref('int_population_units') }}
),

whole_provinces as (
    select * from {{ ref('int_whole_provinces') }}
),

rate_areas as (
    select * from {{ ref('int_rate_areas') }}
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
    'There is no population for provinces ' || {{ few('province_code') }}
    || ', so they and the areas above them have no rates, life expectancy or age-adjusted excess. '
    || 'Add POSAS_{year}_it_Province.zip and PopolazioneEta-SingolaArea-Province.zip, or, for an '
    || 'extract, the files for its Comuni.' as message
from units
where not has_population
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    'Rates are withheld for provinces ' || {{ few('province_code') }}
    || ': the deaths file holds only some of their towns, and the population is the whole '
    || 'province''s. Add PopolazioneEta-SingolaArea-Comuni.zip and POSAS_{year}_it_Comuni.zip.'
        as message
from units
where has_population and not fits_deaths
having count(*) > 0

union all

select
    'info' as severity,
    'coverage' as subject,
    'Figures for provinces ' || {{ few('province_code') }}
    || ', their regions and Italy cover the towns in the deaths file, which may not be all of them.'
        as message
from whole_provinces
where not is_whole
having count(*) > 0

union all

select
    'warning' as severity,
    'population' as subject,
    'The deaths and the population divide region ' || unit_code || ' into different provinces. '
    || 'Its population is shared out by deaths and flagged as estimated. Rates, life tables and '
    || 'the fits that need population are given for the region only. Municipal population for '
    || 'every year, in place of provincial, would give them by province.' as message
from units
where unit_code != province_code
group by unit_code

union all

select
    'warning' as severity,
    'population' as subject,
    'Rates and life tables stop early for areas ' || {{ few('area_code') }}
    || ': some of their towns did not report to the end, and the population of the others is not '
    || 'known. Add PopolazioneEta-SingolaArea-Comuni.zip and POSAS_{year}_it_Comuni.zip.' as message
from rate_areas
where year(rates_through) < 9999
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
