"""The Gherkin steps, as a pytest plugin."""
