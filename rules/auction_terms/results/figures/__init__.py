"""The register of a result's figures, how to look one up, and how two results differ."""
