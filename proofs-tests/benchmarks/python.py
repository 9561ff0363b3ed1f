"""Times the test bed from Python and from C++, in turns, and prints the ratios of the best times.

Usage: python proofs-tests/benchmarks/python.py build/bin/solver_benchmarks
"""

import json
import subprocess
import sys
import tempfile
import time
import timeit

import headcount as hc

ROUNDS = 5
SECONDS = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1}


def library_seconds(program):
    with tempfile.NamedTemporaryFile("r") as results:
        flags = ["--benchmark_filter=testbed/certified", f"--benchmark_out={results.name}"]
        subprocess.run([program, *flags], check=True, capture_output=True)
        runs = [run for run in json.load(results)["benchmarks"] if run["run_type"] == "iteration"]
    return min(run["cpu_time"] * SECONDS[run["time_unit"]] for run in runs)


def python_seconds(call):
    # Processor time, of all threads, with the garbage collector on as in any program.
    return min(timeit.repeat(call, "import gc; gc.enable()", time.process_time, 3, 10)) / 10


def main(program):
    plans = hc.test_bed()
    ways = {
        "the C++ library": lambda: library_seconds(program),
        "a call for each plan": lambda: python_seconds(lambda: [hc.solve(each) for each in plans]),
        "a list, on one thread": lambda: python_seconds(lambda: hc.solve(plans, threads=1)),
    }
    rounds = [[measure() for measure in ways.values()] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds, strict=True)]
    for name, seconds in zip(ways, best, strict=True):
        print(f"{name:24}{1000 * seconds:7.1f} ms {seconds / best[0]:6.2f}")


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
