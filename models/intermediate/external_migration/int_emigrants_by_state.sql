with chosen as (
    {{ refined_where_fitted(ref('int_emigrants_as_in_paper'), 'emigration') }}
)

select * from chosen
where persons > 0
