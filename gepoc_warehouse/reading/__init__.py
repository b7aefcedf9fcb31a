"""What `place`, `table`, `site` and `report` share: one reader of the marts, and one catalogue of words."""
