"""The words on the network: which nodes are named, where each name stands, and how it is painted."""
