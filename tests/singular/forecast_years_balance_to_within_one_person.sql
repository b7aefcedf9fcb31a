-- Immigration is rounded, and floored at zero; the shortfall of the floor has a warning of its own.
select year, sex, residual, immigration_shortfall
from {{ ref('population_balance') }}
semi join {{ ref('int_immigrants_from_balance') }} using (year)
where region_level = 'country' and not abs(residual + immigration_shortfall) <= 1
