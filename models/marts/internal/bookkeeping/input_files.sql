select
    file_name,
    kind,
    size_bytes,
    sha256
from {{ source('data_folder', 'files') }}
