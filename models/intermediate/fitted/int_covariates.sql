{{ config(materialized='view') }}

with covariates as (
    select * from {{ ref('load_covariates') }}
),

provinces as (
    select * from {{ ref('provinces') }}
)

select
    covariates.*,
    coalesce(provinces.region_code, covariates.province_code) as region_code
from covariates
left join provinces on covariates.province_code = provinces.province_code
