-- One row per year, state, sex and age, zeros included: emigrants, fitted to the cohorts where their ages are not
-- counted, and by the paper's section 6.4 elsewhere.

{{ refined_where_fitted(ref('int_emigrants_by_state'), 'emigration') }}
