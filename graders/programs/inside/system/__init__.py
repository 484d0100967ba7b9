"""Running a program through the system's own interpreter or compiler."""

from . import compiled
from .octave import session

ADAPTERS = {"octave": session.run, "c": compiled.run, "cpp": compiled.run, "java": compiled.run}
"""Each takes a job, the limits, and where to send the replies that runner.py describes."""
