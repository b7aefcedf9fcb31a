"""Random numbers that follow from who draws them and what for, so that no agent's life depends on another's."""

import hashlib

import numpy as np

from gepoc_warehouse.simulator.crowd import Column, blocks_of

# SplitMix64 (Steele, Lea and Flood, 2014), with an agent's id as the position in its sequence.
_STEP, _FIRST, _SECOND = 0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB


class Chance:
    """A stream is named by any texts and whole numbers."""

    def __init__(self, seed: int, run: int) -> None:
        self._name = (int(seed), run)

    def bits(self, ids: Column, *stream: str | int) -> Column:
        start = hashlib.blake2b(repr((self._name, stream)).encode(), digest_size=8).digest()
        bits: Column = ids.view(np.uint64) * np.uint64(_STEP)
        bits += np.uint64(int.from_bytes(start))
        for shift, factor in ((30, _FIRST), (27, _SECOND)):
            bits ^= bits >> np.uint64(shift)
            bits *= np.uint64(factor)
        bits ^= bits >> np.uint64(31)
        return bits

    def uniform(self, ids: Column, *stream: str | int) -> Column:
        """From 0 to just below 1."""
        numbers = np.empty(len(ids))
        for span in blocks_of(len(ids)):
            numbers[span] = (self.bits(ids[span], *stream) >> np.uint64(11)).view(np.int64) * 2.0**-53
        return numbers

    def three(self, ids: Column, *stream: str | int) -> list[Column]:
        """Three uniform numbers above 0, of 23, 20 and 20 bits, for the price of one."""
        bits, numbers = self.bits(ids, *stream), []
        for shift, width in ((41, 23), (21, 20), (0, 20)):
            part = (bits >> np.uint64(shift)).astype(np.int32)
            part &= (1 << width) - 1
            number = part.astype(np.float32)
            number += 0.5
            number *= 2.0**-width
            numbers.append(number)
        return numbers
