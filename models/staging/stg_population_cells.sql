select easting, northing, cell_size, persons
from {{ source('european_commission', 'population_cells') }}
