-- For each year in which a file lists towns of its province: whether it gives just this town's people.
with links as (
    select * from {{ ref('int_population_links') }}
),

lineage as (
    select * from {{ ref('int_town_lineage') }}
),

towns as (
    select
        coverage.municipality_code,
        coverage.province_code,
        whole.is_whole,
        coalesce(lineage.latest_code, coverage.municipality_code) as latest_code
    from {{ ref('int_coverage') }} as coverage
    inner join {{ ref('int_whole_provinces') }} as whole
        on coverage.province_code = whole.province_code
    left join lineage on coverage.municipality_code = lineage.code
),

years as (
    select distinct
        province_code,
        year
    from links
),

town_years as (
    select
        towns.*,
        years.year,
        count(links.year) filter (where not links.is_part) > 0 as has_itself,
        count(links.year) filter (where links.is_part) as parts_found
    from towns
    inner join years on towns.province_code = years.province_code
    left join links on towns.municipality_code = links.municipality_code and years.year = links.year
    group by all
),

-- The parts of each town. One that the deaths file has apart must be apart in the population too.
parts as (
    select
        wholes.municipality_code,
        wholes.year,
        count(*) filter (where lineage.makes_new_town) as merged_towns,
        count(*) filter (
            where not lineage.makes_new_town
            and not coalesce(part.has_itself, wholes.is_whole)
        ) as in_doubt
    from town_years as wholes
    inner join lineage on wholes.latest_code = lineage.whole_code
    left join town_years as part
        on lineage.latest_code = part.latest_code and wholes.year = part.year
    group by all
)

select
    town_years.municipality_code,
    town_years.year,
    coalesce(parts.in_doubt, 0) = 0
    and (
        town_years.has_itself
        or coalesce(parts.merged_towns > 0 and town_years.parts_found = parts.merged_towns, false)
    ) as is_matched
from town_years
left join parts
    on town_years.municipality_code = parts.municipality_code and town_years.year = parts.year
