{{ config(materialized='table') }}

{{ validation_series(ref('int_expected_scenarios'), ref('int_validation_reference')) }}
