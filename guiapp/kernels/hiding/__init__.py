"""Kernels for hiding a node.

The searches call kernels in the other files here, and numba's cache misses edits across files: after changing
``update_closeness`` or ``farness``, delete this folder's ``__pycache__``.
"""

from guiapp.kernels.jit import tuned

# For kernels that allocate nothing. Counting references to every array of a state would cost more than their work.
in_place = tuned(_nrt=False)
