"""What each command does."""

from __future__ import annotations

import json
from argparse import Namespace
from pathlib import Path

from guiapp import api, formats, methods
from guiapp.cli import console, report
from guiapp.cli.output import Output
from guiapp.model import Network, Progress


def list_methods(options: Namespace, progress: Progress) -> None:
    if options.json:
        print(json.dumps([report.method_data(method) for method in methods.every()], indent=2))
    else:
        console.say(report.method_lines(methods.every()))


def info(options: Namespace, progress: Progress) -> None:
    network = _read(options, progress)
    if options.json:
        print(json.dumps(report.network_data(network), indent=2))
    else:
        console.say(report.network_lines(network))


def run(options: Namespace, progress: Progress) -> None:
    output = None if options.output is None else Output.for_result(options.output, options.file, **options.saving)
    network = _read(options, progress)
    with console.bar(methods.find(options.method).title, progress) as shown:
        result = api.run_watched(options.method, network, options.parameters, shown, options.cluster)
    # Nothing is printed until all is written: a failure stays one line, and a closed pipe costs no file.
    written = output.write(network, result, progress) if output else ()
    console.note([*network.notes, *result.notes, *written])
    if options.json:
        print(report.result_json(result))
    else:
        console.say(report.result_lines(result))


def convert(options: Namespace, progress: Progress) -> None:
    output = Output.for_network(options.output, **options.saving)
    network = _read(options, progress)
    console.note([*network.notes, *output.write(network, None, progress)])


def _read(options: Namespace, progress: Progress) -> Network:
    with console.bar(f"Reading {Path(options.file).name}", progress) as shown:
        return formats.read(options.file, shown, directed=options.directed, **options.choices)


COMMANDS = {"methods": list_methods, "info": info, "run": run, "convert": convert}
