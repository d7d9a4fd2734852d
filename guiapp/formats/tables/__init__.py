"""Tables, as text or as workbooks: a grid of cells, a guess at its shape, and a reader for each kind."""
