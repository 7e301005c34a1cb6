{{ config(materialized='ephemeral') }}

{% set most_difference = 0.005 %}  -- provisional and final files differ by less

with links as (
    select * from {{ ref('int_population_links') }}
    where year >= (select min(years.year) from {{ ref('int_whole_years') }} as years)
),

town_years as (
    select
        town_years.*,
        coverage.municipality_name,
        labels.label as province
    from {{ ref('int_town_years') }} as town_years
    inner join {{ ref('int_coverage') }} as coverage
        on town_years.municipality_code = coverage.municipality_code
    inner join {{ ref('int_area_labels') }} as labels on town_years.province_code = labels.area_code
    where town_years.is_reported
),

-- By the files' own codes, so that a town which has since moved counts where it was.
totals as (
    select
        year,
        sex,
        age_from,
        left(area_code, 3) as province_code,
        sum(population) filter (where is_municipal) as of_towns,
        sum(population) filter (where not is_municipal) as of_province
    from {{ ref('stg_istat__population') }}
    where year in (select links.year from links)
    group by all
),

differences as (
    select
        provinces.province_name,
        totals.year,
        sum(abs(totals.of_towns - totals.of_province)) / sum(totals.of_province) as difference
    from totals
    inner join {{ ref('provinces') }} as provinces on totals.province_code = provinces.province_code
    anti join {{ ref('int_whole_provinces') }} as extracts
        on totals.province_code = extracts.province_code and not extracts.is_whole
    semi join {{ ref('int_coverage') }} as coverage on provinces.region_code = coverage.region_code
    group by all
    having difference > 0
),

notices as (
    select
        'info' as severity,
        if(
            count(*) = (select count(*) from town_years as every),
            'town-population-none', 'town-population-some'
        ) as code,
        {{ as_values({'years': each('year'), 'places': each('province')}) }} as message_values
    from town_years
    where null_reason = {{ no_towns_population() }}
    having count(*) > 0

    union all

    select
        'warning' as severity,
        {{ notice('town-population-unmatched', {
            'years': each('year'),
            'towns': each('municipality_name'),
        }) }}
    from town_years
    where null_reason != {{ no_towns_population() }}
    having count(*) > 0

    union all

    select
        'warning' as severity,
        {{ notice('town-population-spare', {
            'towns': each('coalesce(area_name, area_code)'),
        }) }}
    from links
    where municipality_code is null
    having count(*) > 0

    union all

    select
        'info' as severity,
        {{ notice('town-population-projected', {'years': each('year')}) }}
    from town_years
    where is_projected and null_reason is null
    having count(*) > 0

    union all

    select
        if(max(difference) > {{ most_difference }}, 'warning', 'info') as severity,
        {{ notice('town-population-differs', {
            'years': each('year'),
            'places': each('province_name'),
            'percent': 'round(100 * max(difference), 9)',
        }) }}
    from differences
    having count(*) > 0
)

select
    severity,
    'population' as subject,
    code,
    message_values
from notices
