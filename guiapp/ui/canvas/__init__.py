"""The widget on which a network is seen and edited."""
