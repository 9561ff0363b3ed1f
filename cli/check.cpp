#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include <headcount/check.hpp>
#include <headcount/require.hpp>
#include <headcount/result_json.hpp>

#include "commands.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

std::string verdict_in_words(const Claim& claim, bool extended) {
  const std::string verdict = claim.holds() ? "holds" : in_words(*claim.witness, extended);
  return claim.hypothesis_met ? verdict : verdict + " *";
}

// One row for each run of periods in which a claim has the same verdict.
Rows rows_for_people(const Instance& instance, const std::vector<Claim>& claims, bool extended) {
  std::vector<std::vector<Json>> rows;
  std::set<std::pair<std::string, std::size_t>> done;
  for (const Claim& kind : claims) {
    if (!done.emplace(kind.name, kind.regime).second) {
      continue;
    }
    std::size_t first = 0;
    std::size_t last = 0;
    std::string verdict;
    for (const Claim& claim : claims) {
      if (claim.name != kind.name || claim.regime != kind.regime) {
        continue;
      }
      std::string now = verdict_in_words(claim, extended);
      if (now != verdict || claim.period != last + 1) {
        first = claim.period;
        verdict = std::move(now);
        rows.push_back({claim.source, claim.statement, std::to_string(first),
                        regime_json(instance, claim.regime), verdict});
      } else {
        rows.back()[2] = fmt::format("{}-{}", first, claim.period);
      }
      last = claim.period;
    }
  }
  return rows_of("", {{"source"}, {"claim"}, {"periods"}, {"regime"}, {"verdict"}},
                 std::move(rows));
}

// In csv the plan's own name and verdict stand beside those of each claim.
Rows rows_for_csv(const Job& job, std::vector<Json> claims) {
  for (Json& claim : claims) {
    const Json range = member_of(claim, "range");
    claim.add("claim", member_of(claim, "name"));
    claim.add("from", member_of(range, "from"));
    claim.add("to", member_of(range, "to"));
    claim.add("claim_holds", member_of(claim, "holds"));
  }
  return rows_from({{"claim"},
                    {"source"},
                    {"statement"},
                    {"period"},
                    {"from"},
                    {"to"},
                    {"claim_holds"},
                    {"hypothesis_met"},
                    {"witness"},
                    {"regime", where(job.shows("regimes"), as_csv)}},
                   std::move(claims));
}

/// Why some claims are starred, the last of them in period `last`.
std::string star_note(std::size_t last, bool extended) {
  if (extended) {
    return "* Not promised, and at best true of this plan: the theorems need K_t >= discount "
           "K_t+1, and no hire_limit, acceptance, workload_turnover or dismissal_cost, from the "
           "period on. The other claims are theorems here.";
  }
  return fmt::format(
      "* Not promised: the discounted fixed cost rises from period {} to {}, and the theorem needs "
      "K_t >= discount K_t+1 from the period on.",
      last, last + 1);
}

Result check_instance(const Job& job, Level up_to, Format format) {
  const bool extended = !extensions(job.instance).empty();
  const std::vector<Claim> claims = check_claims(job.instance, up_to, job.control, job.threads);
  std::size_t failed = 0;
  bool contradicts_paper = false;
  std::size_t last_starred = 0;
  for (const Claim& claim : claims) {
    failed += claim.holds() ? 0U : 1U;
    contradicts_paper = contradicts_paper || (claim.hypothesis_met && !claim.holds());
    last_starred = claim.hypothesis_met ? last_starred : claim.period;
  }

  Result result{.failed = failed > 0};
  const std::string levels =
      fmt::format("on {}staff levels 0 to {}", job.instance.lead_time() > 0 ? "committed " : "",
                  claims.front().range.to);
  result.notes.push_back(
      failed == 0 ? fmt::format("All {} checks hold, exactly, {}.", claims.size(), levels)
                  : fmt::format("{} of {} exact checks fail {}.", failed, claims.size(), levels));
  if (last_starred > 0) {
    result.notes.push_back(star_note(last_starred, extended));
  } else if (extended) {
    result.notes.emplace_back("Each of these claims is a theorem for this plan.");
  }
  if (contradicts_paper) {
    result.notes.emplace_back(
        "A proved claim fails, which is a fault in headcount. Please report it.");
  } else if (failed > 0) {
    result.notes.emplace_back(
        extended ? "So no failure here contradicts a theorem."
                 : "So no failure here contradicts the paper, whose K is constant.");
  }
  if (format == as_table) {
    result.rows = rows_for_people(job.instance, claims, extended);
    return result;
  }
  const Json json = claims_json(claims, job.instance.data().regimes);
  for (const std::string& key : json.keys()) {
    result.add(key, member_of(json, key), key == "claims" ? as_json : for_programs);
  }
  result.rows = rows_for_csv(job, member_of(json, "claims").items());
  return result;
}

void add_verdict(Result& result, const std::string& key, const std::string& witness_key,
                 const std::string& title, const ConvexityCheck& check) {
  result.add(key, check.holds(), for_programs);
  result.add(key, check.holds() ? "yes" : "no, it " + in_words(*check.witness, false), as_table,
             Style::plain, title);
  result.add(witness_key, witness_json(check.witness), for_programs);
  result.failed = result.failed || check.fails();
}

class CheckCommand : public Command {
 public:
  About about() const override {
    return {"check",
            "Check the paper's claims on a plan, or the K-convexity of your own table, exactly",
            {"headcount check examples/clinic.json",
             "headcount check examples/rising-fixed-cost.json --format json",
             "headcount check --values examples/values.txt --K 3"}};
  }

  void declare(Options& options) override {
    options.integer("--to", up_to_, 0, max_level,
                    "Check at least up to this staff level (default: all that can be reached)");
    const char* const own_table = "Checking your own table, in place of FILE";
    options.text("--values", "PATH", values_, "f(0), f(1), ... as a JSON array or one on each line")
        .group = own_table;
    options.number("--K", K_, "Check that f is K-convex; 0 is plain convexity").group = own_table;
    options.number("--p", p_, "Also check Binomial-K-convexity, at this chance of success").group =
        own_table;
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    if (!values_.empty()) {
      return print(check_values(console), run_.format, console);
    }
    if (K_ || p_) {
      throw InputError("--K and --p need --values; for a plan, use --fixed-cost and --turnover");
    }
    return answer_each(plans_, run_, console, [this](const Job& job) {
      return check_instance(job, up_to_.value_or(0), run_.format);
    });
  }

 private:
  Result check_values(Console& console) const {
    if (plans_.given() || plans_.has_overrides() || up_to_) {
      throw InputError("--values checks a table, so it takes no FILE, no plan values and no --to");
    }
    if (!K_) {
      throw InputError("--values needs --K; use --K 0 for plain convexity");
    }
    require_not_negative("--K", *K_);
    require_probability("--p", p_.value_or(0));
    const Rational K = to_rational(*K_);
    std::vector<Rational> f;
    for (const Number& value : read_with(read_numbers, values_)) {
      f.push_back(to_rational(value));
    }
    // The check that may be refused goes first.
    const ConvexityCheck binomial =
        p_ ? check_binomial_k_convex(f, K, *p_, console.control(run_.force)) : ConvexityCheck{};
    const Rational least = smallest_K(f);

    Result result{.heading = {fmt::format("f on 0 to {}, checked exactly", f.size() - 1)}};
    result.add("convex", least == 0);
    result.add("smallest_K", least.str(), for_programs);
    result.add("smallest_K", show_fraction(least), as_table);
    add_verdict(result, "k_convex", "witness", "K-convex", check_k_convex(f, K));
    if (p_) {
      add_verdict(result, "binomial_k_convex", "binomial_witness", "Binomial-K-convex", binomial);
    }
    return result;
  }

  Plans plans_;
  RunOptions run_;
  std::optional<Level> up_to_;
  std::string values_;
  std::optional<Number> K_;
  std::optional<Number> p_;
};

}  // namespace

std::shared_ptr<Command> check_command() { return std::make_shared<CheckCommand>(); }

}  // namespace headcount::cli
