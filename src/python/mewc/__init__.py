"""Heavy cliques in edge-weighted graphs.

>>> import mewc
>>> mewc.solve([("a", "b", 3), ("b", "c", 2), ("a", "c", 1), ("c", "d", 5)]).clique
['a', 'b', 'c']
"""

from . import plot
from ._core import Error
from ._core import version as _version
from ._graph import Graph
from ._measure import compare, profile
from ._parameters import Parameter, parameters
from ._result import Clique, Improvement, Result
from ._solve import solve, solve_many
from ._walk import Move, Walk

__version__ = _version()
__all__ = [
    "Clique",
    "Error",
    "Graph",
    "Improvement",
    "Move",
    "Parameter",
    "Result",
    "Walk",
    "__version__",
    "compare",
    "parameters",
    "plot",
    "profile",
    "solve",
    "solve_many",
]
