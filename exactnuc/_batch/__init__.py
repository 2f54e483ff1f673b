"""Many games at once, on local processes or a Dask cluster. docs/batch.md describes it.

`ordered` streams any work through a pool, `local` or `cluster`. `run` uses it to turn lines of
input into the `records` of an `output` file, and `resume` finds where an earlier run stopped.
"""
