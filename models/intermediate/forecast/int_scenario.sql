-- One row: the name of the forecast variant that the var `scenario` chooses (paper, section 5.1).

select scenario
from {{ ref('forecast_scenarios') }}
where lower({{ text_of(var('scenario')) }}) in (scenario, variant_number::varchar, 'v' || variant_number)
