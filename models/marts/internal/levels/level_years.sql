select * from {{ ref('int_level_years') }}
