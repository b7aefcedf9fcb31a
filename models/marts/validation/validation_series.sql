{{ config(materialized='table') }}

with runs as (
    {{ runs_of_scenarios(ref('int_expected_runs'), ref('int_simulation_scenarios')) }}
    {% if method_has('int_unaligned_runs') %}
        union all
        select * replace (scenario || '_unaligned' as scenario)
        from ({{ runs_of_scenarios(ref_by_method('int_unaligned_runs'), ref('int_simulation_scenarios')) }})
        where scenario in ('SC2', 'SC5')
    {% endif %}
),

series as (
    {{ validation_series('runs', ref('int_validation_reference')) }}
)

select
    scenario,
    quantity,
    period,
    year,
    region_id,
    destination_id,
    sex::varchar as sex,
    age_group,
    simulated,
    reference,
    is_counted
from series
