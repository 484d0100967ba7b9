"""MATLAB and Octave programs, run in GNU Octave with an f that records."""
