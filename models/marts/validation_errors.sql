{{ config(materialized='table') }}

{{ validation_errors(ref('validation_series')) }}
