#include "history/spells.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <span>

#include "calendar/spacing.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// The calendar in numbered periods: of whole months, or of days with weeks from Monday.
class Ruler {
 public:
  explicit Ruler(int periods_per_year)
      : months_(12 % periods_per_year == 0 ? 12 / periods_per_year : 0),
        days_(365 / periods_per_year) {
    if (months_ == 0 && periods_per_year != 365 && 52 % periods_per_year != 0) {
      throw InputError("--periods-per-year", std::to_string(periods_per_year),
                       "1, 2, 3, 4, 6, 12, 13, 26, 52 or 365 for a roster");
    }
  }

  bool needs_days() const { return months_ == 0; }

  long period_of(const Moment& date) const {
    return needs_days() ? (date.day_number() - monday) / days_
                        : (12L * date.year + date.month - 1) / months_;
  }

  Moment start_of(long period) const {
    return needs_days() ? date_after_1970(period * days_ + monday)
                        : Moment{.year = static_cast<int>(period * months_ / 12),
                                 .month = static_cast<int>(period * months_ % 12) + 1};
  }

  // The first period that starts on or after `date`.
  long period_from(const Moment& date) const {
    const long period = period_of(date);
    return start_of(period).day_number() == date.day_number() ? period : period + 1;
  }

  std::string name_of(long period) const {
    const Moment start = start_of(period);
    return fmt::format("{}-{:02}", start.year, start.month) +
           (needs_days() ? fmt::format("-{:02}", start.day) : "");
  }

 private:
  static constexpr long monday = 4 - 7 * 5200;  // In 1870, so that no number is negative.
  long months_;
  long days_;
};

// How many periods at the start have too few leavers to be believed: under a tenth of the later
// rate, and so few that chance would give them less than once in e^9, or 8,000, times.
template <class Periods>
std::size_t bare_periods(const Periods& periods) {
  PastPeriod later;
  for (const PastPeriod& period : periods) {
    later = {later.staff + period.staff, later.leavers + period.leavers};
  }
  const auto surprise = [](double seen, double expected) {
    return seen > 0 ? seen * std::log(seen / expected) : 0;
  };
  const auto rate = [](const PastPeriod& sum) {
    return static_cast<double>(sum.leavers) / static_cast<double>(sum.staff);
  };
  const PastPeriod all = later;
  std::size_t count = 0;
  std::size_t bare = 0;
  double strongest = 9;
  for (const PastPeriod& period : periods) {
    ++count;
    later = {later.staff - period.staff, later.leavers - period.leavers};
    const PastPeriod early{all.staff - later.staff, all.leavers - later.leavers};
    if (early.staff == 0 || later.staff == 0 || 10 * rate(early) >= rate(later)) {
      continue;
    }
    double evidence = 0;  // The log of Poisson's likelihood ratio, of two rates against one.
    for (const PastPeriod& part : {early, later}) {
      evidence +=
          surprise(static_cast<double>(part.leavers), rate(all) * static_cast<double>(part.staff));
    }
    if (evidence > strongest) {
      strongest = evidence;
      bare = count;
    }
  }
  return bare;
}

class Tally {
 public:
  Tally(const Roster& roster, int periods_per_year)
      : roster_(roster), periods_per_year_(periods_per_year), ruler_(periods_per_year) {
    find_span();
    if (end_ <= first_) {
      throw InputError("the roster's dates do not span one whole period");
    }
    const auto size = static_cast<std::size_t>(end_ - first_);
    if (roster.teams.size() > max_roster_periods / size) {
      throw LimitError(fmt::format(
          "{} teams of {} periods each are past the limit of {} periods in all; --column team= "
          "takes them as one",
          roster.teams.size(), size, max_roster_periods));
    }
    teams_.assign(roster.teams.size(), std::vector<PastPeriod>(size));
    count();
  }

  std::vector<History> histories(Notes& notes) const {
    // An export leaves out the same years for every team, which shows best in their sum.
    std::vector<PastPeriod> sum(teams_.front().size());
    for (const std::vector<PastPeriod>& team : teams_) {
      std::ranges::transform(sum, team, sum.begin(), [](PastPeriod all, PastPeriod one) {
        return PastPeriod{all.staff + one.staff, all.leavers + one.leavers};
      });
    }
    const std::size_t begin = bare_periods(sum);
    const std::size_t end =
        sum.size() -
        bare_periods(std::vector(sum.rbegin(), sum.rend() - static_cast<std::ptrdiff_t>(begin)));
    notes.push_back(
        fmt::format("the roster was counted in the whole periods from {} to {}, {} a year",
                    name_at(begin), name_at(end - 1), periods_per_year_));
    if (brief_ != 0) {
      notes.push_back(fmt::format(
          "{} started and left within one period, and so are in no period's staff or leavers",
          brief_));
    }
    std::vector<History> histories;
    for (std::size_t team = 0; team < teams_.size(); ++team) {
      if (History history = history_of(team, begin, end); !history.periods.empty()) {
        histories.push_back(std::move(history));
      } else {
        notes.push_back(in_quotes(history.name) +
                        " has no staff in those periods, and was left out");
      }
    }
    if (histories.empty()) {
      throw InputError("nobody in the roster is at work at the start of a whole period");
    }
    return histories;
  }

 private:
  std::string name_at(std::size_t index) const {
    return ruler_.name_of(first_ + static_cast<long>(index));
  }

  // The roster is taken to be as of its latest date, so the period of that date may be unfinished.
  // Dates that are all on the first of a month stand for whole months.
  void find_span() {
    Moment latest;
    bool has_days = false;
    for (const Moment& date : roster_.dates) {
      if (date.year == 0) {
        continue;
      }
      if (date.day == 0 && ruler_.needs_days()) {
        throw InputError("the roster has dates without a day, so its periods must be whole months");
      }
      first_ = std::min(first_, ruler_.period_from(date));
      latest = time_key(date) > time_key(latest) ? date : latest;
      has_days = has_days || date.day > 1;
    }
    const bool whole_month = !ruler_.needs_days() && (!has_days || latest.day == 0);
    end_ = ruler_.period_of(whole_month ? Moment{.year = latest.year, .month = latest.month + 1}
                                        : date_after_1970(latest.day_number() + 1));
  }

  // `staff` holds the changes until they are added up.
  void count() {
    std::vector<std::pair<long, long>> periods(roster_.dates.size());  // From and of each date.
    std::ranges::transform(roster_.dates, periods.begin(), [&](const Moment& date) {
      return date.year == 0 ? std::pair(0L, 0L)
                            : std::pair(ruler_.period_from(date), ruler_.period_of(date));
    });
    for (const Spell& spell : roster_.spells) {
      const long from = periods[spell.hired].first;
      const long last = spell.left ? periods[*spell.left].second : end_;
      const auto at = [&](long period) -> PastPeriod& {
        return teams_[spell.team][static_cast<std::size_t>(period - first_)];
      };
      brief_ += spell.left && last < from ? 1 : 0;
      if (last < from || from >= end_) {
        continue;
      }
      ++at(from).staff;
      if (last < end_) {
        ++at(last).leavers;
      }
    }
    for (std::vector<PastPeriod>& team : teams_) {
      for (std::size_t t = 1; t < team.size(); ++t) {
        team[t].staff += team[t - 1].staff - team[t - 1].leavers;
      }
    }
  }

  History history_of(std::size_t team, std::size_t begin, std::size_t end) const {
    const std::span<const PastPeriod> all = teams_[team];
    begin += bare_periods(all.subspan(begin, end - begin));
    History history{.name = roster_.teams[team], .periods_per_year = periods_per_year_};
    if (std::ranges::any_of(all.first(begin), &PastPeriod::staff)) {
      history.warnings.push_back(fmt::format(
          "the roster has staff but hardly any leavers before {}, so it seems to lack its early "
          "leavers; the periods before that were left out",
          name_at(begin)));
    }
    if (std::ranges::any_of(all.subspan(end), &PastPeriod::staff)) {
      history.warnings.push_back(fmt::format(
          "the roster has hardly any leavers after {}, so its later dates seem to be planned or "
          "mistyped; the periods after that were left out",
          name_at(end - 1)));
    }
    for (std::size_t t = begin; t < end; ++t) {
      if (all[t].staff != 0) {
        const Moment start = ruler_.start_of(first_ + static_cast<long>(t));
        history.periods.push_back(all[t]);
        history.places_in_year.push_back(place_in_year(start, periods_per_year_).value_or(0));
      }
    }
    if (std::ranges::none_of(history.periods, &PastPeriod::leavers)) {
      history.warnings.emplace_back(
          "nobody leaves in the periods counted, so the roster may lack its leavers");
    }
    return history;
  }

  const Roster& roster_;
  int periods_per_year_;
  Ruler ruler_;
  long first_ = std::numeric_limits<long>::max();
  long end_ = 0;
  std::vector<std::vector<PastPeriod>> teams_;
  std::size_t brief_ = 0;
};

}  // namespace

std::vector<History> count_spells(const Roster& roster, int periods_per_year, Notes& notes) {
  return Tally(roster, periods_per_year).histories(notes);
}

}  // namespace headcount::detail
