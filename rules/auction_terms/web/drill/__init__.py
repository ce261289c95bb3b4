"""The drill's server: authentication, the JSON API and the pages."""
