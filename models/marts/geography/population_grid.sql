select easting, northing, cell_size, persons
from {{ ref('int_population_cells_in_austria') }}
