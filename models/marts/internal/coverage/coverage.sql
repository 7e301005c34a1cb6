with coverage as (
    select * from {{ ref('int_coverage') }}
),

release as (
    select last_date from {{ ref('build_info') }}
)

select
    coverage.municipality_code,
    coverage.municipality_name,
    coverage.province_code,
    coverage.region_code,
    coverage.reported_through,
    coverage.reported_last_day,
    case
        when
            year(coverage.reported_through) = year(release.last_date)
            then coverage.reported_through
    end as last_reported_date,
    coverage.reported_through = release.last_date as is_complete,
    compared.group_number is not null as has_reference_years
from coverage
cross join release
left join {{ ref('int_compared_groups') }} as compared
    on coverage.group_number = compared.group_number
