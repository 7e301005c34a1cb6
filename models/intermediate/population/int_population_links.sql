with source_towns as (
    select distinct
        year,
        area_code,
        area_name
    from {{ ref('stg_istat__population') }}
    where is_municipal
),

{{ link_towns('source_towns') }}

select
    town_links.*,
    source_towns.area_name
from town_links
inner join source_towns
    on town_links.year = source_towns.year and town_links.area_code = source_towns.area_code
