{{ config(materialized='table') }}

{{ tested_keys() }}
