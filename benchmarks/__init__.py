"""Speed and evidence, measured side by side in one run: ``python -m benchmarks [--write] [SUITE ...]``."""
