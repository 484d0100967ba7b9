"""Plots as standalone SVG, for pages and PDFs alike."""

from .convergence import error_plot
from .pictures import plot
from .student import student_plot

__all__ = ["error_plot", "plot", "student_plot"]
