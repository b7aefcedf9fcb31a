-- One row per validation scenario and cell of its expected run (paper, section 7), with SC2 and SC5 also run
-- without the alignment.
-- The alignment is calibrated on the population that the runs are compared with, and would hide errors in the
-- other parameters.

{{ config(materialized='view') }}

select * from {{ ref('int_expected_scenarios') }}
union all
select * replace (scenario || '_unaligned' as scenario)
from ({{ runs_of_scenarios(ref('int_unaligned_runs'), ref('int_simulation_scenarios')) }})
where scenario in ('SC2', 'SC5')
