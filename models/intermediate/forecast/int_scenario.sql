select scenario
from {{ ref('forecast_scenarios') }}
where lower({{ text_of(var('scenario')) }}) in (scenario, variant_number::varchar, 'v' || variant_number)
