"""Where a network's centre lies."""
