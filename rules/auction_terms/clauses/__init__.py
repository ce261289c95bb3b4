"""The law, a file a paragraph.

A clause is a pure function of its arguments. It never calls another clause, so an edition can
replace any one of them alone; `procedure` hands each one's answer to the next.
"""
