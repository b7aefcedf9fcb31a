"""Weighted triangles and squares in a plane, and random points in them."""

from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import shapely
from numpy.typing import NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Patches:
    """Each patch is spanned by two sides that start at one corner."""

    corners: Floats  # patch, axis
    sides: Floats  # patch, side, axis
    is_triangle: NDArray[np.bool_]
    weights: Floats

    @classmethod
    def of_polygons(cls, polygons: Any, densities: Floats) -> Self:
        triangles, owners = shapely.get_parts(shapely.constrained_delaunay_triangles(polygons), return_index=True)
        rings = shapely.get_coordinates(triangles).reshape(-1, 4, 2)
        weights = shapely.area(triangles) * densities[owners]
        return cls(rings[:, 0].copy(), rings[:, 1:3] - rings[:, :1], np.ones(len(rings), bool), weights)

    @classmethod
    def of_squares(cls, centres: Floats, sizes: Floats, weights: Floats) -> Self:
        sides = sizes[:, None, None] * np.eye(2)
        return cls(centres - sizes[:, None] / 2, sides, np.zeros(len(sizes), bool), weights)

    def joined(self, other: Self) -> Self:
        return type(self)(**{name: np.concatenate([own, getattr(other, name)]) for name, own in vars(self).items()})

    def draw(self, count: int, rng: np.random.Generator) -> Floats:
        chosen = rng.choice(len(self.weights), count, p=self.weights / self.weights.sum())
        steps = rng.random((count, 2))
        # A triangle is half of its parallelogram, so the other half is folded onto it.
        is_folded = self.is_triangle[chosen] & (steps.sum(axis=1) > 1)
        steps = np.where(is_folded[:, None], 1 - steps, steps)
        return np.asarray(self.corners[chosen] + np.einsum("ps,psa->pa", steps, self.sides[chosen]))
