"""Solve a model from package lpfile with HiGHS, as SciPy has it.

usage: python3 highs.py MODEL SECONDS

SciPy reads no LP files, so this parses what that package writes, and no more. It prints
"optimal" or "stopped", the objective, and the seconds for reading and for solving.
"""
import sys
import time

try:
    import numpy
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_matrix
except ImportError:
    print("missing")
    sys.exit()


def parse(text):
    """Return the objective's terms, each row as its terms, sense and bound, and the variables."""
    rows, variables = text.split("\nMinimize\n")[1].split("\nBinary\n")
    column = {name: i for i, name in enumerate(variables.split()[:-1])}
    words = iter(rows.replace("\nSubject To\n", "\n").split())
    parsed = []
    factor = 1.0
    for word in words:
        if word.endswith(":"):
            parsed.append({"terms": []})
        elif word in ("<=", ">=", "="):
            parsed[-1].update(sense=word, bound=float(next(words)))
        elif word in column:
            parsed[-1]["terms"].append((column[word], factor))
            factor = 1.0
        elif word == "-":
            factor = -1.0
        elif word != "+":
            factor *= float(word)
    return parsed[0]["terms"], parsed[1:], len(column)


start = time.perf_counter()
with open(sys.argv[1]) as model:
    terms, rows, count = parse(model.read())
objective = numpy.zeros(count)
for j, value in terms:
    objective[j] = value
i, j, values = zip(*((i, j, value) for i, row in enumerate(rows) for j, value in row["terms"]))
constraints = LinearConstraint(
    coo_matrix((values, (i, j)), shape=(len(rows), count)).tocsc(),
    [-numpy.inf if row["sense"] == "<=" else row["bound"] for row in rows],
    [numpy.inf if row["sense"] == ">=" else row["bound"] for row in rows],
)
read = time.perf_counter()
options = {"mip_rel_gap": 0, "time_limit": float(sys.argv[2])}
result = milp(objective, constraints=constraints, integrality=numpy.ones(count), bounds=Bounds(0, 1), options=options)
solved = time.perf_counter()

OPTIMAL, TIME_LIMIT = 0, 1
if result.status == OPTIMAL:
    # The variables are whole only to within a tolerance.
    print("optimal", objective @ result.x.round(), read - start, solved - read)
elif result.status == TIME_LIMIT:
    print("stopped", 0, read - start, solved - read)
else:
    print(result.message)
