{{ config(materialized='table') }}

{{ guide_rows() }}
