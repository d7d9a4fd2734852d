"""Plots of a result, linked to the canvas and the player."""
