"""Spreadsheets: the saved value of each cell, as text."""
