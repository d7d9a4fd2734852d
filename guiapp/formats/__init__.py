"""Reading and writing networks, results and projects."""

from guiapp.formats.catalogue import READABLE, WRITABLE
from guiapp.formats.choices import CHOICES
from guiapp.formats.reading import read, read_text
from guiapp.formats.two_mode import project_two_mode

__all__ = ["CHOICES", "READABLE", "WRITABLE", "project_two_mode", "read", "read_text"]
