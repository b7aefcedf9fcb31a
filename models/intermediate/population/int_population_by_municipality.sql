{{ config(materialized='view') }}

{{ whole_people('region_code between 10000 and 99999') }}
