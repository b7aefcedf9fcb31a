{#
    Fails for a key that occurs twice. Ages, or else years, are compared as bits of one number, which leaves
    a small part of the groups. Grouping by the whole key takes four times as long, which is a tenth of a build.
#}
{% test unique_key(model, key, sliced=false) %}
    {% set model = slice_to_test(model) if sliced else model %}
    {% set as_bits = 'age' if 'age' in key else 'year' if 'year' in key else none %}

    select
        {{ key | reject('eq', as_bits) | join(', ') }},
        {% if as_bits %}{{ as_bits }} // 128 as block,{% endif %}
        count(*) as row_count
    from {{ model }}
    group by all
    having count(*) <>
        {% if as_bits %}
            coalesce(bit_count(bit_or(1::uhugeint << ({{ as_bits }} % 128)::uhugeint)::bit), 0)
        {% else %}
            1
        {% endif %}
{% endtest %}
