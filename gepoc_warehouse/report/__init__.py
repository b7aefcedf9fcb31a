"""`gepoc report`: `queries` reads the marts, the chart and table modules shape them, and `page` fills the templates."""
