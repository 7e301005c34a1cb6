with weekly as (
    select * from {{ ref('stored_deaths_weekly') }}
)

{{ with_cells_and_weeks('weekly') }}
