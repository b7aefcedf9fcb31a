select year, state_code, sex, age, persons::integer as persons
from ({{ refined_where_fitted(ref('int_immigrants_by_state'), 'immigration') }})
