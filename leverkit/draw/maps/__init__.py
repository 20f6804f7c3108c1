"""Charts over a parameter or two: speed sequences, ratios, efficiency and self-locking."""
