"""Run acceptance scenarios in Gherkin, test another system, and reconcile a result.

`steps` is the vocabulary. `running` runs it in this process, and `plugin` under pytest-bdd.
`writing` goes the other way, from a result to a scenario.
"""
