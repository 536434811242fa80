"""NumPy and SciPy matrices. A cell that is 0, NaN or masked makes no edge."""

from collections.abc import Hashable, Sequence
from typing import Any

from ._core import Error
from ._edge_lists import EdgeLists


def from_matrix(matrix: Any, combines: bool, labels: Sequence[Hashable] | None = None) -> EdgeLists:
    import numpy as np

    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise Error(f"graph: a matrix must be square, not {matrix.shape}; pass edges as a list")
    if matrix.dtype.kind not in "biuf":
        raise Error(f"graph: a matrix must hold real numbers, not {matrix.dtype}")
    names = list(range(matrix.shape[0]) if labels is None else labels)
    if isinstance(matrix, np.ndarray):
        matrix = np.ma.filled(matrix, 0)
        if matrix.dtype.kind == "f" and matrix.itemsize in (4, 8):
            return EdgeLists(names, array=np.ascontiguousarray(matrix, f"f{matrix.itemsize}"))
        if matrix.dtype.kind != "f" and int(matrix.max(initial=0)) < 2**63:
            return EdgeLists(names, array=np.ascontiguousarray(matrix, np.int64))
    return from_sparse(matrix, combines, names)


def from_sparse(matrix: Any, combines: bool, labels: list[Hashable]) -> EdgeLists:
    import numpy as np
    from scipy import sparse

    cells = sparse.csr_array(
        matrix.astype(np.int8) if matrix.dtype.kind == "b" else matrix, copy=True
    )
    cells.sum_duplicates()
    cells.data[np.isnan(cells.data)] = 0
    cells.eliminate_zeros()
    diagonal = cells.diagonal()
    cells = cells.tocoo()
    keep = cells.row != cells.col
    if not combines and cells.dtype.kind == "f" and cells.nnz:
        # The halves of a computed correlation matrix differ in their last bits.
        mirror = np.asarray(cells.tocsr()[cells.col, cells.row]).ravel()
        alike = np.isclose(cells.data, mirror, rtol=16 * np.finfo(cells.dtype).eps, atol=0)
        keep &= (cells.row < cells.col) | ~alike
    lists = EdgeLists(
        labels,
        cells.row[keep].tolist(),
        cells.col[keep].tolist(),
        [str(value) for value in cells.data[keep]],
        is_matrix=True,
    )
    if diagonal.any():
        lists.sources += range(len(diagonal))
        lists.targets += range(len(diagonal))
        lists.weights += [str(value) for value in diagonal]
    return lists
