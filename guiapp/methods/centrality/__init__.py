"""Who and what is central."""
