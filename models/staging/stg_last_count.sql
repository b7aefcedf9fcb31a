select year
from {{ source('raw_folder', 'last_count') }}
