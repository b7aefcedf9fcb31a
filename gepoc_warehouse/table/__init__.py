"""`gepoc table`: people by place, age, year and scenario, for a reader or a spreadsheet."""
