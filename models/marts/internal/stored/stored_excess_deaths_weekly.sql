select
    cells.cell_number,
    spans.span_number,
    weeks.method,
    weeks.municipalities,
    weeks.observed_deaths,
    weeks.expected_deaths,
    weeks.expected_deaths_age_adjusted,
    weeks.has_all_municipalities
from {{ ref('excess_deaths_weekly') }} as weeks
inner join {{ ref('stored_cells') }} as cells
    on
        weeks.province_code = cells.province_code
        and weeks.sex = cells.sex
        and weeks.age_from = cells.age_from
inner join {{ ref('stored_spans') }} as spans
    on
        weeks.year = spans.year
        and weeks.week = spans.week
