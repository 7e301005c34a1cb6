with reference_years as (
    select
        *,
        count(*) over (partition by design, year) as years
    from {{ ref('int_reference_sets') }}
),

population as (
    select * from {{ ref('int_province_population') }}
),

growth as (
    select
        reference_years.design,
        now.year,
        cells.cell_number,
        reference_years.slot::integer as slot,
        -- A class that was empty has no rate, so its count stands.
        coalesce({{ ratio('now.population', 'earlier.population') }}, 1) as growth
    from population as now
    inner join reference_years on now.year = reference_years.year
    inner join population as earlier
        on
            reference_years.reference_year = earlier.year
            and now.province_code = earlier.province_code
            and now.sex = earlier.sex
            and now.age_from = earlier.age_from
    inner join {{ ref('stored_cells') }} as cells
        on
            now.province_code = cells.province_code
            and now.sex = cells.sex
            and now.age_from = cells.age_from
    qualify
        count(*) over (partition by reference_years.design, now.year, cells.cell_number)
        = reference_years.years
)

select * from growth
order by design, year, slot, cell_number
