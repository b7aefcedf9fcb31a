{{ config(materialized='view') }}

{{ municipal_population() }}
