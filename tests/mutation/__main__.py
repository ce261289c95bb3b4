"""`python -m tests.mutation`: do the features alone notice a fault in a clause?"""

import sys
from argparse import ArgumentParser

from tqdm import tqdm

from tests.mutation.judging import Judge, explanations, report
from tests.mutation.mutants import all_mutants

parser = ArgumentParser(prog="python -m tests.mutation", description=__doc__)
parser.add_argument("prefix", nargs="?", default="", help="only these mutants, such as p5_3")
prefix = parser.parse_args().prefix

judge = Judge()
mutants = [each for each in all_mutants() if each.name.startswith(prefix)]
verdicts = {each.name: judge.verdict(each) for each in tqdm(mutants, disable=None)}
explained = {name: why for name, why in explanations().items() if name.startswith(prefix)}
text, passed = report(verdicts, explained)
print(text)
sys.exit(0 if passed else 1)
