with successors as (
    select old_code, new_code, (share_to - share_from)::double as share from {{ ref('int_municipality_successors') }}
)

{{ flows_on_newest_boundaries(ref('stg_municipal_flows'), 'successors') }}
order by year, origin_code
