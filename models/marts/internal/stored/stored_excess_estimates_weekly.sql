{{ config(materialized='table') }}

{{ stored_estimates('weekly', like_spans='spans.year') }}
