"""Copies matrices and vectors to Java and back."""

from typing import Any, TypeAlias

import jpype
import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from curlew._errors import InputError
from curlew._jvm import java

Matrix: TypeAlias = Any
"""A SciPy sparse matrix or array in any format, or a dense one."""

Array: TypeAlias = NDArray[Any]

_MOST_ENTRIES = 2**31 - 9


def numbers(values: ArrayLike, name: str) -> Array:
    """An array of doubles, real or complex."""
    try:
        array = np.asarray(values.toarray() if hasattr(values, "toarray") else values)
    except ValueError:
        raise InputError(f"{name} has rows of different lengths") from None
    if array.dtype.kind not in "biufc":
        raise InputError(f"{name} must be an array of numbers, not {type(values).__name__} of {array.dtype}")
    return array.astype(np.complex128 if array.dtype.kind == "c" else np.float64, copy=False)


def doubles(values: Array) -> Any:
    return jpype.JArray.of(np.require(values, np.float64, ["C", "ALIGNED"]))


def columns(values: Array) -> Any:
    """A double[][] with an array for each column."""
    return jpype.JArray(jpype.JDouble, 2)([doubles(column) for column in values.T])


def complex_vector(values: Array) -> Any:
    return java("sparse.ComplexVector")(doubles(values.real), doubles(values.imag))


def real_matrix(matrix: Matrix, name: str) -> Any:
    rows = _compressed(matrix, name)
    if np.iscomplexobj(rows.data) and rows.data.imag.any():
        raise InputError(f"{name} must be real, and has an imaginary part")
    return _csr(rows, rows.data.real)


def complex_matrix(matrix: Matrix, name: str) -> Any:
    rows = _compressed(matrix, name)
    real = _csr(rows, rows.data.real)
    kind = java("sparse.ComplexMatrix")
    return kind(real, _csr(rows, rows.data.imag)) if np.iscomplexobj(rows.data) else kind.of(real)


def to_scipy(matrix: Any) -> Matrix:
    rows = java("workbench.binding.Bridge").rowsOf(matrix)
    arrays = (np.array(rows.values()), np.array(rows.columns()), np.array(rows.starts()))
    return scipy.sparse.csr_array(arrays, shape=(matrix.numRows(), matrix.numColumns()))


def to_points(axes: Any) -> Array:
    """A row for each node."""
    return np.column_stack([np.array(axis) for axis in axes])


def _compressed(matrix: Matrix, name: str) -> Matrix:
    given: Matrix = (
        matrix if scipy.sparse.issparse(matrix) else numbers(matrix, f"{name}, unless it is a SciPy sparse matrix,")
    )
    if len(given.shape) != 2:
        raise InputError(f"{name} must be a matrix, and has the shape {given.shape}")
    rows = scipy.sparse.csr_array(given)
    if max(rows.nnz, *rows.shape) > _MOST_ENTRIES:
        raise InputError(f"{name} has {rows.nnz} entries in {rows.shape[0]} rows; Curlew holds fewer than 2^31")
    return rows


def _csr(rows: Matrix, values: Array) -> Any:
    starts, indices = (np.ascontiguousarray(array, dtype=np.int32) for array in (rows.indptr, rows.indices[: rows.nnz]))
    return java("sparse.CsrMatrix").of(
        *map(int, rows.shape), jpype.JArray.of(starts), jpype.JArray.of(indices), doubles(values[: rows.nnz])
    )
