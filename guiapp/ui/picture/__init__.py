"""From a network and a result to a picture. Holds no widget, so it serves jobs and the command line too."""
