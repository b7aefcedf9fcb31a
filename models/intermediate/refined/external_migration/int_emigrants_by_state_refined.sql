{{ refined_where_fitted(ref('int_emigrants_by_state'), 'emigration') }}
