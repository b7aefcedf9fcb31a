select
    is_synthetic,
    fingerprint
from {{ source('raw_folder', 'landing') }}
