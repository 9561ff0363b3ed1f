"""Plots G into G.svg, and tests two conjectures about its shape. It needs matplotlib."""

from matplotlib.figure import Figure

import headcount as hc

plan = hc.Instance(
    required_staff=[40, 50, 80, 60],
    turnover=0.1,
    fixed_cost=1000,
    hire_cost=20,
    salary=30,
    penalty=250,
)
s, S = hc.solve(plan).policy[0]
table = hc.tabulate(plan, period=1, levels=range(121))

figure = Figure(layout="constrained")
axes = figure.subplots()
axes.plot(table.y[30:], table.G[30:])
axes.axhline(table.G[S] + float(plan.period(1).fixed_cost), linestyle=":", label="G(S) + K")
axes.plot([s, S], table.G[[s, S]], "o", label=f"s = {s}, S = {S}")
axes.set(xlabel="staff after hiring", ylabel="G in period 1")
axes.legend()
figure.savefig("G.svg")


def first_G(plan):
    return hc.tabulate(plan, period=1, levels=range(16), arithmetic="exact").G


conjectures = {
    "G is K-convex": lambda plan: hc.check_k_convex(first_G(plan), plan.period(1).fixed_cost),
    "G is convex": lambda plan: hc.check_convex(first_G(plan)),
}
for name, conjecture in conjectures.items():
    found = hc.refute(conjecture, cases=500)
    if found.refuted:
        print(f"{name}: false for {found.instance}")
        print(f"  It {conjecture(found.instance).witness}.")
    else:
        print(f"{name}: survived {found.cases} plans")
