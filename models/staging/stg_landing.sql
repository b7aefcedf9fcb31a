select is_synthetic, left_out
from {{ source('raw_folder', 'landing') }}
