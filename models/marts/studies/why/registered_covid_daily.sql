-- Only where they are of the same people as the deaths. The demo's are those of its own few towns.
select
    registered.region_code,
    registered.report_date,
    registered.deaths::integer as registered_deaths
from {{ ref('load_registered_covid') }} as registered
inner join {{ ref('int_whole_regions') }} as regions on registered.region_code = regions.region_code
where
    registered.deaths is not null
    and (
        regions.is_whole
        or (select bool_or(files.is_demo) from {{ source('data_folder', 'files') }} as files)
    )
    and exists (
        select 1 from {{ ref('int_known_groups') }} as known
        where known.sex = 'all' and known.age_group = 'all' and known.is_whole
    )
