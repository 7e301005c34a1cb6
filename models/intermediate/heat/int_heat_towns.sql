-- As for `pooled`, a year rests on the towns that reported all of it.
with years as (
    select
        year,
        max(calendar_date) as last_date
    from {{ ref('int_calendar') }}
    where is_covered
    group by year
),

reporting_groups as (
    select * from {{ ref('int_reporting_groups') }}
)

select
    reporting_groups.province_code,
    years.year,
    years.last_date,
    sum(reporting_groups.municipalities)::integer as municipalities
from years
inner join reporting_groups on years.last_date <= reporting_groups.reported_through
semi join {{ ref('int_temperatures') }} as temperatures
    on reporting_groups.province_code = temperatures.province_code
group by all
