-- Births, regrouped onto the deaths file's provinces and reporting groups.
with births as (
    select * from {{ ref('load_births') }}
),

source_towns as (
    select
        year,
        area_code,
        min(area_name) as area_name
    from births
    group by all
),

{{ link_towns('source_towns') }}

select
    town_links.province_code,
    town_links.group_number,
    births.year,
    births.month,
    births.sex,
    sum(births.births)::double as births
from births
inner join town_links on births.year = town_links.year and births.area_code = town_links.area_code
where town_links.is_accounted_for
group by all
