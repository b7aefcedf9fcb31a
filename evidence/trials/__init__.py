"""How wrong the project's formulas are on real counts, with any constants. Most errors are indexed by district."""
