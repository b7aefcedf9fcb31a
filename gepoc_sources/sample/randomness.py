"""Named random streams, so that a new source leaves the bytes of the others unchanged."""

import zlib

import numpy as np


def random_stream(seed: int, name: str) -> np.random.Generator:
    return np.random.default_rng([seed % 2**64, zlib.crc32(name.encode())])
