-- The paper's method says in a notice where it differs.
select * from {{ ref('int_missed_age_classes') }}
where {{ places_age() }}
