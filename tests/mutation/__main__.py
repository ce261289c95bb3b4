"""`python -m tests.mutation`: do the features alone notice a fault that moves a figure?"""

import gc
import sys
from argparse import ArgumentParser
from pathlib import Path

from tqdm import tqdm

from auction_terms.cases.writing import case_toml
from tests.mutation.judging import CASES, TRIES, Judge
from tests.mutation.mutants import all_mutants
from tests.mutation.scoring import explanations, faults, survivors, table

parser = ArgumentParser("python -m tests.mutation", description=__doc__, fromfile_prefix_chars="@")
parser.add_argument("prefixes", nargs="*", default=[""], help="such as clauses.p5_3; or @FILE")
parser.add_argument("--every", type=int, default=1, metavar="N", help="only each Nth mutant")
parser.add_argument("--tries", type=int, default=TRIES, help="runs of each kind, in the engine")
parser.add_argument("--cases", type=int, default=CASES, help="how many cases to generate")
parser.add_argument("--keep", type=Path, metavar="DIR", help="write verdicts and witnesses here")
arguments = parser.parse_args()

mutants = all_mutants(arguments.prefixes)[:: arguments.every]
if not mutants:
    parser.error("no mutant's name starts so")
gc.set_threshold(200_000)
judge = Judge(mutants, tries=arguments.tries, cases=arguments.cases)
verdicts = {}
for each in tqdm(mutants, disable=None):
    verdict = verdicts[each.name] = judge.verdict(each)
    if verdict.moved and not verdict.killed:
        tqdm.write(f"{each.name}\n    {verdict.witness.name}, {verdict.moved}", sys.stderr)

if folder := arguments.keep:
    folder.mkdir(parents=True, exist_ok=True)
    alive = survivors(verdicts)
    rows = [f"{v.effect}\t{v.killed}\t{v.tries}\t{name}\n" for name, v in verdicts.items()]
    (folder / "verdicts.tsv").write_text("effect\tkilled\ttries\tmutant\n" + "".join(rows), "utf-8")
    (folder / "survivors.txt").write_text("".join(f"{name}\n" for name in alive), "utf-8")
    for witness in {each.witness for each in alive.values() if each.witness.case}:
        (folder / f"{witness.name}.toml").write_text(case_toml(witness.case), "utf-8")

found = faults(verdicts, explanations())
print(*found, table(verdicts), sep="\n")
sys.exit(1 if found else 0)
