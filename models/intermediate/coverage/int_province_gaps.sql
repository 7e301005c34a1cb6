with reporting_groups as (
    select
        *,
        -- Half a death, so that a village that had none still has a size.
        (deaths_a_year + 0.5) / sum(deaths_a_year + 0.5) over province as share,
        count(*) over province as siblings
    from {{ ref('int_reporting_groups') }}
    window province as (partition by province_code)
)

select
    reporting_groups.province_code,
    gap_days.calendar_date,
    if(
        count(*) = max(reporting_groups.siblings),
        0, 1 - sum({{ exact('reporting_groups.share') }})::double
    ) as share_reported
from {{ ref('int_gap_days') }} as gap_days
inner join reporting_groups on gap_days.group_number = reporting_groups.group_number
group by all
