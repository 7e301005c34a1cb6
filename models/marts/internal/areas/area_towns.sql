with members as (
    select
        area_code,
        municipality_code
    from {{ ref('int_area_towns') }}
)

{{ with_area_names('members') }}
