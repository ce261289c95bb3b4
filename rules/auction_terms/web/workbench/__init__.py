"""The workbench: pages over the files in one folder. Each area is a package with `routes.py`."""
