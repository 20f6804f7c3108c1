"""The model and its solver. Imports only SymPy and NumPy."""
