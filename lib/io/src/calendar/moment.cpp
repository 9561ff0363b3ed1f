#include "calendar/moment.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <string>
#include <utility>
#include <vector>

#include "text.hpp"

namespace headcount::detail {
namespace {

namespace chrono = std::chrono;

// In English, German, French, Spanish, Italian, Portuguese and Dutch.
constexpr std::array<std::string_view, 12> month_names{
    "jan january januar jän jänner janv janvier ene enero gen gennaio janeiro januari",
    "feb february februar fév févr février febrero febbraio fev fevereiro februari",
    "mar march mär märz mrz mars marzo março mrt maart",
    "apr april avr avril abr abril aprile",
    "may mai mayo mag maggio maio mei",
    "jun june juni juin junio giu giugno junho",
    "jul july juli juil juillet julio lug luglio julho",
    "aug august aoû août ago agosto augustus",
    "sep sept september septembre septiembre set settembre setembro",
    "oct october okt oktober octobre octubre ott ottobre out outubro",
    "nov november novembre noviembre novembro",
    "dec december dez dezember déc décembre dic diciembre dicembre dezembro"};

constexpr std::array<std::string_view, 7> weekday_names{
    "mon monday mo montag",      "tue tues tuesday tu di dienstag",
    "wed wednesday mi mittwoch", "thu thur thurs thursday do donnerstag",
    "fri friday fr freitag",     "sat saturday sa samstag",
    "sun sunday su so sonntag"};

// The place of `word` in `names`, from 1, or else 0.
template <std::size_t size>
int place_among(std::string_view word, const std::array<std::string_view, size>& names) {
  const auto found = std::find_if(names.begin(), names.end(),
                                  [word](std::string_view each) { return is_among(word, each); });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

chrono::year_month_day civil(const Moment& moment) {
  return {chrono::year(moment.year == 0 ? 2000 : moment.year),
          chrono::month(static_cast<unsigned>(moment.month)),
          chrono::day(static_cast<unsigned>(std::max(moment.day, 1)))};
}

// A run of digits.
struct Figure {
  int value;
  std::size_t digits;

  bool is_year() const { return digits == 4 && value >= 1900 && value < 2200; }
  int as_year() const { return digits == 2 ? value + (value < 70 ? 2000 : 1900) : value; }
};

// Removes a time of day and all that follows it, and gives its seconds.
int take_time(std::string& text) {
  const std::size_t colon = text.find(':');
  if (colon == 0 || colon == std::string::npos || !is_digit(text[colon - 1]) ||
      !all_digits(text.substr(colon + 1, 2))) {
    return 0;
  }
  const std::size_t start = colon - (colon > 1 && is_digit(text[colon - 2]) ? 2 : 1);
  const bool afternoon = text.ends_with("pm");
  int hour = std::stoi(text.substr(start, 2));
  if (afternoon || text.ends_with("am")) {
    hour = hour % 12 + (afternoon ? 12 : 0);
  }
  const int minute = std::stoi(text.substr(colon + 1, 2));
  text.resize(start > 0 && text[start - 1] == 't' ? start - 1 : start);
  return 3600 * hour + 60 * minute;
}

// Runs of digits, and runs of letters.
std::vector<std::string_view> runs_of(std::string_view text) {
  const auto kind = [](char c) { return is_digit(c) ? 1 : is_letter(c) ? 2 : 0; };
  std::vector<std::string_view> runs;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
    while (end < text.size() && kind(text[end]) == kind(text[start])) {
      ++end;
    }
    if (kind(text[start]) != 0) {
      runs.push_back(text.substr(start, end - start));
    }
  }
  return runs;
}

Grain grain_marked(std::string_view word) {
  constexpr std::array<std::string_view, 7> marks{"p t", "d", "w", "m", "q", "h half", "y cy"};
  const int place = place_among(word, marks);
  return place != 0 ? static_cast<Grain>(place) : grain_named(word);
}

// A number too large for a part of the year counts from the plan's start, as in "Month 13".
void set_part(Moment& moment, Grain grain, Figure figure) {
  const auto set = [&](int& part, int most) {
    if (figure.value >= 1 && figure.value <= most) {
      part = figure.value;
    } else {
      moment.count = figure.value;
    }
  };
  switch (grain) {
    case Grain::week:
      return set(moment.week, 53);
    case Grain::month:
      return set(moment.month, 12);
    case Grain::quarter:
      return set(moment.quarter, 4);
    case Grain::half:
      return set(moment.half, 2);
    default:
      moment.count = figure.value;
  }
}

Moment bare_number(std::string_view digits, Grain heading, bool counts) {
  const long long value = std::stoll(std::string(digits));
  const auto figure = [digits](std::size_t start, std::size_t size) {
    return Figure{std::stoi(std::string(digits.substr(start, size))), size};
  };
  Moment moment;
  if (digits.size() >= 12) {  // pandas writes a date as its milliseconds from 1970.
    moment = date_after_1970(static_cast<long>(value / 86'400'000));
    moment.second = static_cast<int>(value / 1000 % 86'400);
  } else if (!counts && digits.size() == 5 && value > 30'000 && value < 70'000) {
    moment = serial_date(static_cast<long>(value), false);
  } else if (!counts && digits.size() % 2 == 0 && digits.size() >= 4 && figure(0, 4).is_year()) {
    moment.year = figure(0, 4).value;
    if (digits.size() == 6) {
      const bool is_month = heading != Grain::week && heading != Grain::quarter;
      set_part(moment, is_month ? Grain::month : heading, figure(4, 2));
    } else if (digits.size() >= 8) {
      moment.month = figure(4, 2).value;
      moment.day = figure(6, 2).value;
    }
  } else if (digits.size() < 10) {
    set_part(moment, heading, figure(0, digits.size()));
  }
  return moment;
}

// Gives the figures that no word has claimed to the parts that are left. Says whether they fit.
bool place_figures(Moment& moment, std::vector<Figure> figures, Grain heading, bool has_dots) {
  const bool has_parts = moment.first_month() != 0 || moment.week != 0;
  const auto year =
      std::find_if(figures.begin(), figures.end(), [](Figure f) { return f.is_year(); });
  const bool year_first = year == figures.begin();
  if (year != figures.end()) {
    moment.year = year->value;
    figures.erase(year);
  } else if (moment.year == 0 && !figures.empty() && figures.back().digits == 2 &&
             figures.size() == (moment.month != 0 ? 2U
                                : has_parts       ? 1U
                                                  : 3U)) {
    moment.year = figures.back().as_year();
    figures.pop_back();
  }
  if (figures.size() == 1 && moment.year != 0 && year_first && figures[0].value > 12 &&
      heading != Grain::week && moment.month == 0 && figures[0].as_year() == moment.year + 1) {
    moment.loose_year = true;  // As in 2026/27.
  } else if (figures.size() == 1 && moment.month != 0) {
    moment.day = figures[0].value;
    moment.day_may_be_year = moment.year == 0 && figures[0].digits == 2;
  } else if (figures.size() == 1 && moment.year != 0 && !has_parts && figures[0].digits <= 2) {
    const bool is_month = heading != Grain::week && heading != Grain::quarter;
    set_part(moment, is_month ? Grain::month : heading, figures[0]);
  } else if (figures.size() == 2 && moment.year != 0 && moment.month == 0) {
    moment.month = figures[year_first ? 0 : 1].value;
    moment.day = figures[year_first ? 1 : 0].value;
    moment.may_swap = !year_first && (!has_dots || moment.month > 12);
  } else {
    return figures.empty();
  }
  return true;
}

}  // namespace

Grain grain_named(std::string_view word) {
  constexpr std::array<std::string_view, 7> names{"period periode période periodo",
                                                  "day date tag datum jour fecha día dag weekday",
                                                  "week wk cw kw woche semaine semana",
                                                  "month mth monat mois mes mese maand",
                                                  "quarter qtr quartal trimestre",
                                                  "semester",
                                                  "year yr fy jahr année annee año ano anno jaar"};
  return static_cast<Grain>(place_among(word, names));
}

Grain Moment::grain() const {
  if (day != 0 || weekday != 0) {
    return Grain::day;
  }
  if (count) {
    return Grain::count;
  }
  return week != 0      ? Grain::week
         : month != 0   ? Grain::month
         : quarter != 0 ? Grain::quarter
         : half != 0    ? Grain::half
         : year != 0    ? Grain::year
                        : Grain::none;
}

bool Moment::is_valid() const {
  return day == 0 || (month <= 12 && day <= 31 && civil(*this).ok());
}

int Moment::first_month() const {
  return month != 0 ? month : quarter != 0 ? 3 * quarter - 2 : half != 0 ? 6 * half - 5 : 0;
}

int Moment::last_month() const {
  return month != 0 ? month : quarter != 0 ? 3 * quarter : 6 * half;
}

long Moment::day_number() const {
  return static_cast<long>(chrono::sys_days(civil(*this)).time_since_epoch().count());
}

Moment date_after_1970(long days) {
  const chrono::year_month_day date{chrono::sys_days(chrono::days(days))};
  return {.year = static_cast<int>(date.year()),
          .month = static_cast<int>(static_cast<unsigned>(date.month())),
          .day = static_cast<int>(static_cast<unsigned>(date.day()))};
}

// Serial 60 is 29 February 1900, a day that never was.
Moment serial_date(long serial, bool from_1904) {
  return date_after_1970(serial - (from_1904 ? 24'107 : serial > 60 ? 25'569 : 25'568));
}

Moment parse_moment(std::string_view label, Grain heading, bool counts) {
  if (label.size() > 60) {
    return {};
  }
  if (label.ends_with(".0") && all_digits(label.substr(0, label.size() - 2))) {
    label.remove_suffix(2);
  }
  if (all_digits(label)) {
    return label.size() <= 13 ? bare_number(label, heading, counts) : Moment{};
  }
  std::string text = with_plain_spaces(lower_case(label));
  Moment moment{.second = take_time(text)};
  std::vector<Figure> figures;
  Grain marked = Grain::none;
  for (const std::string_view run : runs_of(text)) {
    if (is_digit(run[0])) {
      const Figure figure{std::stoi(std::string(run.substr(0, 9))), run.size()};
      const Grain grain = std::exchange(marked, Grain::none);
      if (grain == Grain::year && figure.digits == 2 && moment.loose_year) {
        moment.year = figure.as_year();
      } else if (grain == Grain::none || figure.is_year()) {
        figures.push_back(figure);
      } else {
        set_part(moment, grain, figure);
      }
    } else if (const int month = place_among(run, month_names); month != 0 && moment.month == 0) {
      moment.month = month;
    } else if (const int weekday = place_among(run, weekday_names)) {
      moment.weekday = weekday;
    } else if (is_among(run, "q h quarter") && figures.size() == 1 && figures[0].digits == 1) {
      set_part(moment, grain_marked(run), figures[0]);  // As in 1Q27.
      figures.clear();
    } else if (is_among(run, "st nd rd th of de c e we wc ending beginning commencing starting")) {
      marked = Grain::none;
    } else if ((marked = grain_marked(run)) == Grain::none) {
      return {};
    } else {
      moment.loose_year = moment.loose_year || run == "fy";
    }
  }
  const bool has_dots = text.find('.') != std::string::npos;
  return place_figures(moment, std::move(figures), heading, has_dots) ? moment : Moment{};
}

}  // namespace headcount::detail
