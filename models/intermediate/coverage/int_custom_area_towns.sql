select
    null::varchar as area_name,
    null::varchar as municipality_code
where false
