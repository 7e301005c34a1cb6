{{ config(materialized='table_in_place') }}

{{ stored_estimates('weekly', like_spans='spans.year') }}
