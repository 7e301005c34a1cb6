select * from {{ ref('int_registered_covid') }}
