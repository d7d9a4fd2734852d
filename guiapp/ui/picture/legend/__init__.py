"""What stands round the network: the legend's entries, their layout and painting, and a map's scale bar."""
