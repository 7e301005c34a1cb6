select * from {{ ref('int_late_curve') }}
