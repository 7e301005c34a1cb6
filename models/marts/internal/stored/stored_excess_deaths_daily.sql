select
    days.method,
    cells.cell_number,
    days.death_date,
    days.municipalities,
    days.has_all_municipalities,
    days.observed_deaths,
    days.expected_deaths
from {{ ref('excess_deaths_daily') }} as days
inner join {{ ref('stored_cells') }} as cells
    on
        days.province_code = cells.province_code
        and days.sex = cells.sex
        and days.age_from = cells.age_from
