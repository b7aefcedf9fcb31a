{{ config(materialized='table') }}

-- A file without years, such as a code list, has 0 for both.
select
    file,
    source,
    sha256,
    bytes,
    coalesce(first_year, 0)::smallint as first_year,
    coalesce(last_year, 0)::smallint as last_year,
    publisher,
    licence
from {{ ref('stg_source_files') }}
