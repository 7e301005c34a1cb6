"""Factor the precision matrix of the small-area model, using its shape.

Each area has *field* parameters, which its neighbours' touch, and *private* ones, which nobody
else's do. *Shared* parameters touch everything. The private ones drop out by a Schur complement.
With neighbours numbered close together the field is a narrow band, and the shared ones border it.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import lapack
from scipy.sparse import coo_array
from scipy.sparse.csgraph import shortest_path

from mortality.stats.arrays import Floats, Integers


def narrow_order(areas: int, edges: Integers) -> Integers:
    """An order of the areas that keeps neighbours close: the best of all breadth-first ones."""
    if len(edges) == 0:
        return np.arange(areas)
    graph = coo_array((np.ones(len(edges)), tuple(edges.T)), shape=(areas, areas)).tocsr()
    steps = np.minimum(shortest_path(graph, directed=False, unweighted=True), areas)
    neighbours = (steps == 1).astype(float)
    candidates = []
    for distance in steps:
        rank = distance
        for _ in range(10):  # draw each area towards the middle of its neighbours
            rank = np.argsort(np.argsort(rank, kind="stable"))
            candidates.append(rank)
            rank = (neighbours @ rank + rank) / (neighbours.sum(axis=1) + 1)
    return np.argsort(min(candidates, key=lambda rank: np.abs(np.diff(rank[edges])).max()))


@dataclass(frozen=True)
class Parameters:
    """Values of every parameter. Draws add a last axis."""

    field: Floats  # [area, parameter]
    private: Floats  # [area, parameter]
    shared: Floats  # [parameter]

    def of_areas(self) -> Floats:
        """[area, field + private + shared]: the order of each area's block."""
        shared = np.broadcast_to(self.shared, (len(self.field), *self.shared.shape))
        return np.concatenate([self.field, self.private, shared], axis=1)

    def plus(self, other: "Parameters", times: float = 1) -> "Parameters":
        return Parameters(
            self.field + times * other.field,
            self.private + times * other.private,
            self.shared + times * other.shared,
        )

    def dot(self, other: "Parameters") -> float:
        pairs = (
            (self.field, other.field),
            (self.private, other.private),
            (self.shared, other.shared),
        )
        return float(sum(np.vdot(one, two) for one, two in pairs))


class Factor:
    """The Cholesky factor of a sum of area blocks, plus `link` between neighbours' fields.

    `blocks` is [area, n, n] over the field, private and shared parameters, in that order.
    `edges` is [edge, 2], with the lower area first.
    """

    def __init__(self, blocks: Floats, private: int, edges: Integers, link: Floats) -> None:
        areas, size = len(blocks), len(link)
        own = np.arange(size, size + private)
        rest = np.delete(np.arange(blocks.shape[1]), own)
        self.private_root = np.linalg.inv(np.linalg.cholesky(blocks[:, own[:, None], own]))
        self.private_border = self.private_root @ blocks[:, own[:, None], rest]
        blocks = blocks[:, rest[:, None], rest]
        blocks -= self.private_border.transpose(0, 2, 1) @ self.private_border

        # LAPACK's lower band: entry (row, column) lies at [row − column, column].
        reach = int(np.diff(edges).max(initial=0))
        band = np.zeros((areas, size, (reach + 1) * size))
        row, column = np.tril_indices(size)
        band[:, column, row - column] = blocks[:, row, column]
        row, column = np.nonzero(link)
        band[edges[:, :1], column, np.diff(edges) * size + row - column] = link[row, column]
        self.band, failed = lapack.dpbtrf(band.reshape(areas * size, -1).T, lower=1, overwrite_ab=1)
        if failed:
            raise np.linalg.LinAlgError("the precision matrix is not positive definite")

        self.border = self._solve_band(blocks[:, :size, size:].reshape(areas * size, -1))
        corner = blocks[:, size:, size:].sum(axis=0) - self.border.T @ self.border
        self.corner_root = np.linalg.inv(np.linalg.cholesky(corner))

    def _solve_band(self, right: Floats, transposed: bool = False) -> Floats:
        return lapack.dtbtrs(self.band, right, uplo="L", trans="T" if transposed else "N")[0]

    def _solve_upwards(self, right: Floats, size: int) -> Floats:
        """The transposed `_solve_band` an area at a time, which for many draws is far quicker."""
        width, total = self.band.shape
        column = np.arange(size)[:, None]
        solved = np.zeros((total + width, right.shape[1]))
        for start in range(total - size, -1, -size):
            rows = np.zeros((size, width + size))
            rows[column, column + np.arange(width)] = self.band[:, start : start + size].T
            later = rows[:, size:width] @ solved[start + size : start + width]
            own = slice(start, start + size)
            solved[own] = np.linalg.inv(rows[:, :size]) @ (right[own] - later)
        return solved[:total]

    @property
    def log_determinant(self) -> float:
        inverses = (np.diagonal(x, 0, -2, -1) for x in (self.private_root, self.corner_root))
        return float(2 * (np.log(self.band[0]).sum() - sum(np.log(x).sum() for x in inverses)))

    def _backward(self, private: Floats, field: Floats, shared: Floats) -> Parameters:
        shared = self.corner_root.T @ shared
        field = field - self.border @ shared
        if shared.shape[1] > 1:
            field = self._solve_upwards(field, len(field) // len(private))
        else:
            field = self._solve_band(field, transposed=True)
        field = field.reshape(len(private), -1, shared.shape[1])
        size = field.shape[1]
        private = private - self.private_border[..., :size] @ field
        private -= self.private_border[..., size:] @ shared
        return Parameters(field, self.private_root.transpose(0, 2, 1) @ private, shared)

    def solve(self, right: Parameters) -> Parameters:
        size = right.field.shape[1]
        private = self.private_root @ right.private[..., None]
        passed_on = self.private_border.transpose(0, 2, 1) @ private
        field = self._solve_band((right.field[..., None] - passed_on[:, :size]).reshape(-1, 1))
        shared = right.shared[:, None] - passed_on[:, size:].sum(axis=0) - self.border.T @ field
        solved = self._backward(private, field, self.corner_root @ shared)
        return Parameters(solved.field[..., 0], solved.private[..., 0], solved.shared[..., 0])

    def draw(self, draws: int, rng: np.random.Generator) -> Parameters:
        """Joint normal draws with mean zero and this precision."""
        shapes = self.private_root.shape[:2], self.border.shape[:1], self.border.shape[1:]
        return self._backward(*(rng.standard_normal((*shape, draws)) for shape in shapes))
