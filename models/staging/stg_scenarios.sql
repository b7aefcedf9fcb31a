select scenario, is_chosen, based_on, lineage, root, horizon, digest
from {{ source('run', 'scenarios') }}
