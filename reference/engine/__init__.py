"""The vocabulary: a problem, a method, the sheet on which it works, and the trace."""

from .asking import Key, Question
from .errors import Errors
from .method import INTERVAL, START, Input, Method
from .notation import Convention
from .outcome import Ended
from .problem import Problem
from .sheet import Matrix, Sheet, Token, Vector, WrongRule
from .trace import Trace
