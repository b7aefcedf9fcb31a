"""Exports of the STATcube cube "Wanderungen innerhalb Österreichs", which come in many pieces."""
