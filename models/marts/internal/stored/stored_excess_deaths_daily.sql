select
    method,
    cell_number,
    death_date,
    municipalities,
    has_all_municipalities,
    observed_deaths,
    expected_deaths
from {{ ref('excess_deaths_daily') }}
inner join {{ ref('stored_cells') }} using (province_code, sex, age_from)
