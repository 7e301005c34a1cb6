{{ config(materialized='table_in_place') }}

{{ tested_keys() }}
