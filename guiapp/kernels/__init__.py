"""Compiled loops: arrays in, arrays out. Kernels know nothing of the rest of the program."""
