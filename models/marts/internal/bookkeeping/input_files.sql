select
    file_name,
    kind,
    size_bytes,
    sha256
from {{ ref('load_files') }}
