with files as (
    select * from {{ source('data_folder', 'files') }}
),

settings as (
    select to_json(int_settings)::varchar as settings from {{ ref('int_settings') }}
),

calendar as (
    select * from {{ ref('calendar') }}
),

inputs as (
    select
        bool_or(is_demo) as is_demo,
        to_json(list(
            { 'file_name': file_name, 'kind': kind, 'size_bytes': size_bytes, 'sha256': sha256 }
            order by file_name, kind
        ))::varchar as input_files,
        -- By their content alone, and only those that were read.
        list_sort(list(distinct sha256) filter (where kind != 'unknown'))::varchar as checksums
    from files
),

product as (
    select product_checksums({{ sql_string(project_folder()) }})::json as checksums
),

span as (
    select
        min(calendar_date) as first_date,
        max(calendar_date) as last_date
    from calendar
    where is_covered
)

select
    inputs.is_demo,
    4 as schema_version,
    span.first_date,
    span.last_date,
    settings.settings,
    inputs.input_files,
    left(sha256(inputs.checksums || settings.settings || product.checksums), 10) as stamp,
    product.checksums ->> 'version' as product_version,
    product.checksums ->> 'code' as code_checksum,
    product.checksums ->> 'seeds' as seeds_checksum
from inputs
cross join span
cross join settings
cross join product
