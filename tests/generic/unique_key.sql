{# Fails for a key that occurs twice. Ages are compared as bits, which leaves a hundredth of the groups. #}
{% test unique_key(model, key) %}
    {% set others = key | reject('eq', 'age') | join(', ') %}

    select {{ others }}, count(*) as row_count
    from {{ model }}
    group by all
    having count(*) <> {{ 'coalesce(bit_count(bitstring_agg(age::integer, 0, 127)), 0)' if 'age' in key else 1 }}
{% endtest %}
