"""Networks that need no file: generated ones, the papers' worked examples, and the classics."""

from guiapp.examples.generators import GENERATORS, Generator, generate
from guiapp.examples.samples import SAMPLES, Sample

__all__ = ["GENERATORS", "SAMPLES", "Generator", "Sample", "generate"]
