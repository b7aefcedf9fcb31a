with cells as (
    select
        *,
        sum(seed) filter (origin_state = destination_state) over same_total as seed_within,
        sum(seed) filter (origin_state <> destination_state) over same_total as seed_departures
    from {{ ref('int_flows_state_margins') }}
    window same_total as (partition by year, origin_state, total_sex)
)

select
    year,
    pattern_id,
    origin_state,
    destination_state,
    sex,
    case
        when origin_state <> destination_state then fitted.persons
        when pair_total is not null then seed
        else seed * coalesce(moves_within / nullif(seed_within, 0), departures / nullif(seed_departures, 0), 0)
    end as persons
from cells
left join {{ ref('int_flows_fitted_between_states') }} as fitted using (year, origin_state, destination_state, sex)
