-- One row per inhabited raster cell in or near Austria.

select easting, northing, cell_size, persons
from {{ source('european_commission', 'population_cells') }}
