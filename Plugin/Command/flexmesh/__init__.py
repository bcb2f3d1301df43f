"""The flexmesh command.

`launch` and `arguments` run in any Python 3, so that help and mistakes are answered at once. They
start ParaView, whose own Python runs `__main__` and the module named after the job.
"""
