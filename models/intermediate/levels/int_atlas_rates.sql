with whole_sexes as (
    select sex from {{ ref('int_known_groups') }}
    where age_group = 'all' and is_whole
),

cells as (
    select
        cells.* exclude (sex),  -- noqa: RF02
        whole_sexes.sex,
        standard.standard_age_from,
        standard.standard_population
    from {{ ref('int_atlas_cells') }} as cells
    inner join whole_sexes on whole_sexes.sex in (cells.sex, 'all')
    inner join {{ ref('int_standard_classes') }} as standard on cells.age_from = standard.age_from
),

rates as (
    {{ standardised('cells', 'table_number, sex') }}
),

compared as (
    {{ against_standard('cells', 'table_number, sex') }}
)

select
    extent.*,
    areas.area_name,
    areas.area_level,
    areas.parent_code,
    whole_sexes.sex,
    {{ rate_columns('rates') }},
    rates.has_enough_people,
    round(compared.expected, 4) as reference_deaths,
    round({{ ratio('compared.deaths', 'compared.expected') }}, 4) as mortality_ratio,
    round({{ ratio_limit('compared', 'compared.deaths', -1) }}, 4) as mortality_ratio_lower,
    round({{ ratio_limit('compared', 'compared.deaths', 1) }}, 4) as mortality_ratio_upper
from {{ ref('int_atlas_extent') }} as extent
cross join whole_sexes
inner join {{ ref('int_areas') }} as areas on extent.area_code = areas.area_code
left join rates on extent.table_number = rates.table_number and whole_sexes.sex = rates.sex
left join compared on extent.table_number = compared.table_number and whole_sexes.sex = compared.sex
