{{ deaths_history(ref('int_fit_totals')) }}
