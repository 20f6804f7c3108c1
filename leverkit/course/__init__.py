"""The lessons' exercises, a module for each lesson, so that no cell's source shows an answer.

Released lessons call these functions by name, so none may be renamed or removed.
"""
