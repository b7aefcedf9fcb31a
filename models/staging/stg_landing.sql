select is_synthetic
from {{ source('raw_folder', 'landing') }}
