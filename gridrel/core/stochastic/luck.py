"""Random numbers that are pure functions of a key."""

import hashlib
from collections.abc import Iterable

import numpy as np

from gridrel.core.arrays import Ints
from gridrel.core.jit import inner_kernel


def keys_of(names: Iterable[str]) -> Ints:
    return np.frombuffer(
        b"".join(hashlib.blake2b(name.encode(), digest_size=8).digest() for name in names), "<i8"
    ).astype(np.int64)


@inner_kernel
def mix(key: int, number: int) -> int:
    """The `number`th output of a SplitMix64 generator (Steele, Lea and Flood 2014) seeded with the key."""
    bits = np.uint64(key) + np.uint64(number) * np.uint64(0x9E3779B97F4A7C15)
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return int(np.int64(bits ^ (bits >> np.uint64(31))))


@inner_kernel
def uniform(key: int) -> float:
    """Strictly between 0 and 1, from a key that `mix` gave."""
    return (((key >> 12) & (2**52 - 1)) + 0.5) * 2.0**-52
