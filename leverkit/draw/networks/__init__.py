"""A train as a network: its graph, and its fundamental circuits."""
