{{ config(materialized='view') }}

-- A further baseline is one more line here.
select * from {{ ref('baseline_negative_binomial') }}
union all by name
select * from {{ ref('baseline_small_area') }}
union all by name
select * from {{ ref('baseline_pooled') }}
