"""The document's filters, and the views of the network that they leave."""
