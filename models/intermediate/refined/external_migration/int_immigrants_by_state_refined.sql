-- One row per year, state, sex and age: whole immigrants, fitted to the cohorts where their ages are not counted,
-- and by the paper's section 6.5 elsewhere.

select year, state_code, sex, age, persons::integer as persons
from ({{ refined_where_fitted(ref('int_immigrants_by_state'), 'immigration') }})
