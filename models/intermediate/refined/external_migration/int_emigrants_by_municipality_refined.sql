-- One row per year, municipality, sex and age: emigrants, fitted to the table of components in the years that have
-- one, and by the paper's section 6.4 elsewhere.

{{ config(materialized='view') }}

{{ migrants_meeting_counts('emigration') }}
