"""Recognising a program that is the method as another book has it."""
