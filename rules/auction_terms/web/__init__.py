"""The workbench and drill servers. They share the modules here, which know nothing of auctions."""
