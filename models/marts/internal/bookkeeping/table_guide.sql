{{ config(materialized='table_in_place') }}

{{ guide_rows() }}
