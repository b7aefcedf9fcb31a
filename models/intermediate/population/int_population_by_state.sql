select year, state_code, sex, age, persons
from {{ ref('int_past_by_state') }}
cross join {{ chosen_scenario() }}
where has_ages or year <= counts_until
union all
select year, state_code, sex, age, persons from {{ of_chosen_scenario(ref('int_future_by_state')) }}
