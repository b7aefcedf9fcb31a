select
    file,
    source,
    sha256,
    bytes,
    first_year,
    last_year,
    publisher,
    licence
from {{ source('raw_folder', 'source_files') }}
