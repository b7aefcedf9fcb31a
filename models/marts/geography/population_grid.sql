-- One row per inhabited cell of the settlement raster in Austria (paper, section 6.7.2). Empty without a raster or
-- without borders.

select easting, northing, cell_size, persons
from {{ ref('int_population_cells_in_austria') }}
