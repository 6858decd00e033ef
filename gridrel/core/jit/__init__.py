"""Kernels: one source, run by Python while the work is small, and as machine code once it is not.

`kernels` holds the decorators and the choice between the two. `translation` and `semantics` make Python compute what
numba would, and `attempt` runs a call so that it can be undone. `store` files the machine code, `background` has a
second process produce it, and `machine_code`, the only module that imports numba, compiles and loads it.
`vectors` has the few operations that are compiled to vector instructions.

A kernel's arguments are numbers, None, arrays and tuples of those. While it runs, no other thread may write to its
arrays, but for one passed as the parameter `stop`: an abandoned attempt puts all the others back as they were.
"""

from gridrel.core.jit.attempt import interruptible, thread_pool
from gridrel.core.jit.kernels import hot_kernel, inner_kernel, kernel, unsigned, variable

__all__ = ["hot_kernel", "inner_kernel", "interruptible", "kernel", "thread_pool", "unsigned", "variable"]
