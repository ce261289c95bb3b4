"""The drill for scripts: JSON routes, and their OpenAPI description."""
