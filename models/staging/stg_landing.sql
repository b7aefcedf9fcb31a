-- One row: whether the raw folder is synthetic, and which sources were left out.

select is_synthetic, left_out
from {{ source('raw_folder', 'landing') }}
