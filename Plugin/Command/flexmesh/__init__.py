"""The flexmesh command.

`launch` and `arguments` run in any Python 3, so that help and mistakes are answered at once. They
start ParaView, whose own Python runs `__main__` and the module named after the job.
"""

# The colour of sand, for cells that are dry or have no value.
DRY = "#d9cbb0"
