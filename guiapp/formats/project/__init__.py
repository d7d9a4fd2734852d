"""The .rushmap project: a zip of JSON and .npy, with no pickle. docs/formats.md describes it."""

from guiapp.formats.project.file import is_project, load_project, read_network, save_project, write_project
from guiapp.formats.project.record import Project

__all__ = ["Project", "is_project", "load_project", "read_network", "save_project", "write_project"]
