{#
    Fails for a key that occurs twice. Ages or destinations are compared as bits of one value, which leaves a hundredth
    of the groups.
#}
{% test unique_key(model, key) %}
    {% set as_bits = 'age' if 'age' in key else 'destination_id' if 'destination_id' in key else none %}

    select {{ key | reject('eq', as_bits) | join(', ') }}, count(*) as row_count
    from {{ model }}
    {% if as_bits == 'destination_id' %}
        left join (
            select destination_id, (row_number() over (order by destination_id) - 1)::integer as position
            from (select distinct destination_id from {{ model }})
        ) using (destination_id)
    {% endif %}
    group by all
    having count(*) <>
        {% if as_bits == 'age' %}
            coalesce(bit_count(bitstring_agg(age::integer, 0, 127)), 0)
        {% elif as_bits %}
            coalesce(bit_count(bitstring_agg(position, 0, 2559)), 0)
        {% else %}
            1
        {% endif %}
{% endtest %}
