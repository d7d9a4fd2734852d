"""Cutting a network into clusters, step by step."""
