{{ config(materialized='table', tags='by_scenario') }}

-- depends_on: {{ ref('int_scenarios') }}, {{ ref('int_group_members') }}
select '{{ invocation_id }}' as run_id
