{{ config(materialized='view') }}

select scenarios.* from {{ ref('int_scenarios') }} as scenarios
cross join {{ ref('stg_settings') }}
where not list_contains(kept_scenarios, scenario)
