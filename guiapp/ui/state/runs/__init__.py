"""Runs of methods: those in progress, the finished ones, and which is shown."""
