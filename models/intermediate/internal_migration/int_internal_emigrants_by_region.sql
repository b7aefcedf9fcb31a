{{ movers_by_region('leavers', 'origin_code') }}
