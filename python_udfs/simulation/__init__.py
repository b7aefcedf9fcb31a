"""The population model's parameters, its expected value and its census. The agents are in `gepoc_warehouse`.

Arrays are (sex, district, age), women first.
"""
