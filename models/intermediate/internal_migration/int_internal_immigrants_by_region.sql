{{ movers_by_region('arrivals', 'destination_code') }}
