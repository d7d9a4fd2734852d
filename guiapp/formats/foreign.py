"""Formats that Rushmap knows but does not read. Each is refused by name, and never taken for a table."""

from __future__ import annotations

import re
from typing import NoReturn

from guiapp.formats.core.errors import ParseError, quoted

_NETWORK = "Export the network as GraphML or as an edge list."
_TABLE = "Save its table as CSV."
_MAP = "Export its lines as GeoJSON."
_NONE = "It holds no network."

_MAGIC = {
    b"%PDF-": ("PDF", _NONE),
    b"\x89PNG": ("PNG pictures", _NONE),
    b"\xff\xd8\xff": ("JPEG pictures", _NONE),
    b"{\\rtf": ("RTF", _TABLE),
    b"PAR1\x15": ("Parquet", _TABLE),
    b"ARROW1\0": ("Arrow or Feather", _TABLE),
    b"SQLite format 3\0": ("SQLite or GeoPackage", _TABLE),
    b"\x89HDF": ("HDF5", _TABLE),
    b"\x93NUMPY": ("NumPy arrays", _TABLE),
    b"MATLAB 5.0": ("MATLAB files", _TABLE),
    b"$FL2@": ("SPSS files", _TABLE),
    b"<stata_dta>": ("Stata files", _TABLE),
    b"RDX2\n": ("R data", _NETWORK),
    b"RDX3\n": ("R data", _NETWORK),
    b"X\n\0\0\0": ("R data", _NETWORK),
    b"\x80\x04\x95": ("Python pickles", _NETWORK),
    b"\x80\x05\x95": ("Python pickles", _NETWORK),
    "⛾ gt".encode(): ("graph-tool's own format", _NETWORK),
    b"\0\0\x27\x0a\0\0": ("shapefiles", _MAP),
}
_EXTENSIONS = {
    ".gephi": ("Gephi projects", _NETWORK),
    ".cys": ("Cytoscape sessions", _NETWORK),
    ".nnf": ("Cytoscape's nested network format, NNF", _NETWORK),
    ".tgf": ("TGF", _NETWORK),
    ".lgl": ("LGL", _NETWORK),
    ".##h": ("UCINET datasets", "Export the network as DL."),
    ".##d": ("UCINET datasets", "Export the network as DL."),
    ".gpickle": ("Python pickles", _NETWORK),
    ".pkl": ("Python pickles", _NETWORK),
    ".npz": ("NumPy arrays", _TABLE),
    ".numbers": ("Apple Numbers", _TABLE),
    ".doc": ("Word documents", _TABLE),
    ".odt": ("text documents", _TABLE),
    ".pbf": ("OpenStreetMap data", _MAP),
    ".nt": ("RDF", _NETWORK),
    ".nwk": ("Newick trees", _NETWORK),
    ".obo": ("OBO ontologies", _NETWORK),
}
_SIGNATURES = {
    "VNA": r"\s*+\*(?:node|tie) data",
    "DIMACS": r"(?:c\b[^\n]*+\n)*+p (?:edge|col|sp|max|min) +\d+ +\d",
    "Tulip's TLP": r"\s*+\(tlp\b",
    "LEDA": r"(?:#[^\n]*+\n|\s)*+LEDA\.GRAPH",
    "Network Workbench's NWB": r"(?:#[^\n]*+\n|\s)*+\*nodes[ \d]*+\nid\*int",
    "RDF": r"(?:#[^\n]*+\n|\s)*+@(?:prefix|base) [^\n]*<",
    "Mermaid": r"\s*+(?:graph|flowchart) (?:TD|TB|BT|LR|RL)[ ;]*+\n[^\[({|]*+[\[({|]",  # bare arrows read well
    "TNTP trip tables": r"\s*+<NUMBER OF ZONES>[^<]*+<TOTAL OD FLOW>",
    "GEDCOM": r"0 HEAD\n1 ",
}
_MEMBERS = {"word/document.xml": ("Word documents", _TABLE), "ppt/presentation.xml": ("PowerPoint", _NONE)}
_ROOTS = {
    "pathway": ("KEGG's KGML or GPML", _NETWORK),
    "sbml": ("SBML", _NETWORK),
    "rdf": ("RDF, OWL or BioPAX", _NETWORK),
    "gxl": ("GXL", _NETWORK),
    "mxfile": ("draw.io diagrams", _NETWORK),
    "dynamicmetanetwork": ("DyNetML", _NETWORK),
    "osm": ("OpenStreetMap data", _MAP),
    "kml": ("KML", _MAP),
    "gpx": ("GPX", _MAP),
    "svg": ("SVG pictures", _NONE),
    "workbook": ("Excel 2003 XML", "Save it as .xlsx."),
}


def _refuse(title: str, advice: str) -> NoReturn:
    raise ParseError(f"Rushmap does not read {title}. {advice}")


def refuse_binary(data: bytes, extension: str) -> None:
    known = next((known for magic, known in _MAGIC.items() if data.startswith(magic)), _EXTENSIONS.get(extension))
    if known:
        _refuse(*known)


def refuse_archive(members: list[str]) -> None:
    for name in _MEMBERS.keys() & members:
        _refuse(*_MEMBERS[name])


def refuse_text(head: str) -> None:
    for title, signature in _SIGNATURES.items():
        if re.match(signature, head, re.I):
            _refuse(title, _NETWORK)


def refuse_markup(root: str) -> NoReturn:
    if root.lower() in _ROOTS:
        _refuse(*_ROOTS[root.lower()])
    raise ParseError(f"it is {quoted(root)} markup, not GraphML, GEXF or XGMML.")
