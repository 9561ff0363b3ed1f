"""A plan as an explicit Markov decision process, written from the definitions in the manual.

It shares no code with the solver. Staff are cut off at `top`, and the plan must end.
"""

from fractions import Fraction
from functools import cache
from math import comb


class Model:
    """Each period has a state for each regime and level before its decision, and another after.

    `number` is float or Fraction. Each cost is already discounted to the first period.
    """

    def __init__(self, plan, top, number):
        self.plan, self.top, self.number = plan, top, number
        self.levels = range(top + 1)
        self.regimes = range(max(len(plan.regimes), 1))
        self.size = len(self.regimes) * (top + 1)
        names = [regime.name for regime in plan.regimes]
        self.first_regime = names.index(plan.initial_regime) if plan.initial_regime else 0
        self.start = self.state(self.first_regime, plan.committed_staff)
        self.binomial = cache(self._binomial)
        self.stayers = cache(self._stayers)

    def state(self, regime, level):
        return regime * (self.top + 1) + level

    def value(self, name, t):
        value = getattr(self.plan, name)
        value = value[t] if isinstance(value, tuple) else value
        return value if value is None or isinstance(value, int) else self.number(value)

    def _binomial(self, n, p):
        return [comb(n, k) * p**k * (1 - p) ** (n - k) for k in range(n + 1)]

    def forecast(self, t, regime):
        factor = self.plan.regimes[regime].need_factor if self.plan.regimes else 1
        return factor * self.plan.required_staff[t]

    def next_regimes(self, regime):
        row = self.plan.regimes[regime].next if self.plan.regimes else [1]
        return [(j, self.number(chance)) for j, chance in enumerate(row) if chance]

    def _stayers(self, t, regime, staff):
        need = self.number(self.forecast(t, regime))
        strain = max(need - staff, 0) / need if need else 0
        rate = self.value("turnover", t) + self.value("workload_turnover", t) * strain
        rate *= self.number(self.plan.regimes[regime].turnover_factor) if self.plan.regimes else 1
        chances = [0] * (staff + 1)
        for factor, weight in self.plan.turnover_shocks or [(1, 1)]:
            weight, leaving = self.number(weight), min(self.number(1), self.number(factor) * rate)
            for k, chance in enumerate(self.binomial(staff, 1 - leaving)):
                chances[k] += weight * chance
        return chances

    def needs(self, t, regime):
        """Each need and its chance. They stay exact, since a need may equal a whole staff."""
        error = self.plan.forecast_error
        error = error[t] if isinstance(error, tuple) else error
        bell = [(max(0, 1 + error * (k - 32) / 4), Fraction(comb(64, k), 2**64)) for k in range(65)]
        scenarios = bell if error else self.plan.need_scenarios or [(1, 1)]
        return [(factor * self.forecast(t, regime), chance) for factor, chance in scenarios]

    def own_costs(self, t, regime):
        salary, penalty = self.value("salary", t), self.value("penalty", t)
        tiers = [
            (self.number(share * self.forecast(t, regime)), self.number(factor) * salary)
            for share, factor in self.plan.cover
        ]

        def cost_of(short):
            cost = 0
            for width, price in tiers:
                cost, short = cost + min(short, width) * price, max(short - width, 0)
            return cost + short * penalty

        needs = [tuple(map(self.number, each)) for each in self.needs(t, regime)]
        return [
            salary * x + sum(chance * cost_of(need - x) for need, chance in needs if need > x)
            for x in self.levels
        ]

    def chances_of_meeting(self, t, regime):
        needs = self.needs(t, regime)
        return [
            self.number(sum(chance for need, chance in needs if x >= need)) for x in self.levels
        ]

    def seen_from(self, first, last, outcome):
        """The mean `outcome` of period `last`, by the regime and the staff of period `first`."""
        values = [outcome(last, regime) for regime in self.regimes]
        for t in range(last, first - 1, -1):
            if t < last:
                values = [
                    [sum(p * values[j][x] for j, p in self.next_regimes(i)) for x in self.levels]
                    for i in self.regimes
                ]
            values = [
                [mean(self.stayers(t, i, y), values[i]) for y in self.levels] for i in self.regimes
            ]
        return values

    def weight(self, t):
        return self.number(self.plan.discount) ** t

    def opening_cost(self):
        """That of the periods before the first hire can start."""
        plan = self.plan
        return sum(
            self.weight(t)
            * self.seen_from(0, t, self.own_costs)[self.first_regime][
                plan.initial_staff + sum(plan.incoming_staff[: t + 1])
            ]
            for t in range(min(plan.lead_time, plan.horizon))
        )

    def decisions(self, t):
        """For each state before the decision, its choices: a cost, and the states after."""
        start = t + self.plan.lead_time
        least = self.value("service_level", start) if start < self.plan.horizon else None
        meets = self.seen_from(t, start, self.chances_of_meeting) if least else None
        limit, acceptance = self.value("hire_limit", t), self.value("acceptance", t)
        fixed, each, dismissal = (
            self.value(name, t) for name in ("fixed_cost", "hire_cost", "dismissal_cost")
        )
        weight = self.weight(t)

        def offer(x, count):
            cost = fixed * (count > 0) + each * acceptance * count
            if acceptance == 1:
                return cost, [(x + count, 1)]
            return cost, list(enumerate(self.binomial(count, acceptance), x))

        for i in self.regimes:
            for x in self.levels:
                most = self.top - x if limit is None else min(limit, self.top - x)
                choices = [offer(x, count) for count in range(most + 1)]
                if dismissal is not None:
                    choices += [(dismissal * (x - y), [(y, 1)]) for y in range(x)]
                if least:
                    allowed = [c for c in choices if sum(p * meets[i][y] for y, p in c[1]) >= least]
                    choices = allowed or [choices[most]]
                yield [
                    (weight * cost, [(self.state(i, y), p) for y, p in after if p])
                    for cost, after in choices
                ]

    def attrition(self, t):
        """For each state after the decision, its one choice, which leads to the next period."""
        start = t + self.plan.lead_time
        costs = self.seen_from(t, start, self.own_costs) if start < self.plan.horizon else None
        for i in self.regimes:
            for y in self.levels:
                after = [
                    (self.state(j, x), p * chance)
                    for j, p in self.next_regimes(i)
                    for x, chance in enumerate(self.stayers(t, i, y))
                    if chance
                ]
                yield [(self.weight(start) * costs[i][y] if costs else 0, after)]

    def layers(self):
        """Two for each period. A choice of one layer leads to states of the next."""
        for t in range(self.plan.horizon):
            yield list(self.decisions(t))
            yield list(self.attrition(t))


def mean(chances, values):
    return sum(chance * value for chance, value in zip(chances, values, strict=False))
