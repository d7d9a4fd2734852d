"""The table of formats. A module has ``read(source, builder)``, and to write, ``RULES`` and ``write(export)``."""

from __future__ import annotations

from importlib import import_module
from types import ModuleType
from typing import NamedTuple


class Format(NamedTuple):
    title: str
    module: str
    extensions: tuple[str, ...]
    written: tuple[str, ...] = ()
    writer: str = ""  # the module that writes, if it is not the one that reads

    def load(self) -> ModuleType:
        return import_module(f"guiapp.formats.{self.module}")

    def load_writer(self) -> ModuleType:
        return import_module(f"guiapp.formats.{self.writer or self.module}")


FORMATS = {
    "project": Format("Rushmap project", "project", (".rushmap",), (".rushmap",)),
    "graphml": Format("GraphML", "filetypes.graphml", (".graphml", ".xml"), (".graphml",), "filetypes.graphml_writing"),
    "gexf": Format("GEXF", "filetypes.gexf", (".gexf",), (".gexf",)),
    "gml": Format("GML", "filetypes.gml", (".gml",), (".gml",), "filetypes.gml_writing"),
    "pajek": Format("Pajek", "filetypes.pajek", (".net", ".paj", ".pajek"), (".net",), "filetypes.pajek_writing"),
    "dot": Format("Graphviz DOT", "filetypes.dot", (".dot", ".gv"), (".dot", ".gv"), "filetypes.dot_writing"),
    "json": Format(
        "JSON",
        "filetypes.json_file",
        (".json", ".cyjs"),
        (".json",),
        "filetypes.node_link",
    ),
    "geojson": Format(
        "GeoJSON lines", "filetypes.json_file", (".geojson",), (".geojson",), "filetypes.geojson_writing"
    ),
    "table": Format(
        "Edge list or matrix",
        "tables.text_table",
        (".csv", ".tsv", ".txt", ".tab", ".dat", ".edges", ".edgelist", ".adjlist", ".ncol"),
        (".csv", ".tsv"),
    ),
    "xlsx": Format("Excel workbook", "tables.workbook", (".xlsx", ".xlsm"), (".xlsx",)),
    "xls": Format("OpenDocument or older Excel workbook", "tables.workbook", (".ods", ".xls", ".xlsb")),
    "gdf": Format("GDF", "filetypes.gdf", (".gdf",)),
    "xgmml": Format("Cytoscape XGMML", "filetypes.xgmml", (".xgmml",)),
    "cx": Format("Cytoscape CX", "filetypes.json_file", (".cx", ".cx2")),
    "epanet": Format("EPANET model", "filetypes.epanet", (".inp",)),
    "dl": Format("UCINET DL", "filetypes.dl", (".dl",)),
    "mtx": Format("Matrix Market", "filetypes.matrix_market", (".mtx", ".mm")),
    "metis": Format("METIS", "filetypes.metis", (".graph", ".metis")),
    "sif": Format("Cytoscape SIF", "filetypes.sif", (".sif",)),
    "graph6": Format("graph6", "filetypes.graph6", (".g6", ".graph6", ".s6", ".d6")),
    "networkx": Format("networkx edge list", "filetypes.dict_list", ()),
    "pairs": Format("Pairs", "filetypes.pairs", ()),
}

READABLE = {format.title: format.extensions for format in FORMATS.values() if format.extensions}
WRITABLE = {format.title: format.written for format in FORMATS.values() if format.written}
