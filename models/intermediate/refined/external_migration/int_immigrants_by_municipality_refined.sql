{{ config(materialized='view') }}

{{ migrants_meeting_counts('immigration') }}
