select * from {{ ref('load_notices') }}
union
select * from {{ ref('int_input_notices') }}
union
select * from {{ ref('int_population_notices') }}
union
select * from {{ ref('int_period_notices') }}
union
select * from {{ ref('int_baseline_notices') }}
union
select * from {{ ref('int_heat_notices') }}
union
select * from {{ ref('int_temperature_notices') }}
union
select * from {{ ref('int_town_population_notices') }}
union
select * from {{ ref('int_why_notices') }}
