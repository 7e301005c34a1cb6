select * from {{ ref('int_notices') }}
