#include <cmath>
#include <limits>

#include <headcount/error.hpp>
#include <headcount/exact.hpp>

#include "catch.hpp"

using namespace headcount;

TEST_CASE("numbers are read exactly and in base ten") {
  const std::vector<std::pair<const char*, const char*>> cases = {{"0.1", "1/10"},
                                                                  {"010", "10"},
                                                                  {"08", "8"},
                                                                  {"2/4", "1/2"},
                                                                  {"12.5%", "1/8"},
                                                                  {"-.5", "-1/2"},
                                                                  {"+3.", "3"},
                                                                  {"25E-2", "1/4"},
                                                                  {"1e+2%", "1"},
                                                                  {"-0", "0"},
                                                                  {"0e999", "0"},
                                                                  {"-007", "-7"},
                                                                  {"999999999", "999999999"},
                                                                  {"2147483648", "2147483648"},
                                                                  {"1e0002", "100"},
                                                                  {"010/012", "5/6"}};
  for (const auto& [text, fraction] : cases) {
    CHECK(to_rational(Number::parse(text)).str() == fraction);
  }
  CHECK(Number(0.1) == Number("1/10"));
  CHECK(Number(1e23) == Number("1e23"));
  CHECK(Number(0.1 + 0.2) == Number("0.30000000000000004"));
  CHECK(Number(std::numeric_limits<std::uint64_t>::max()) == Number("18446744073709551615"));
}

TEST_CASE("what is not a number is refused") {
  for (const char* text :
       {"",     ".",     "-",   "%",   "1/0",    "1/",      "/2",
        "1/-2", "0.5/2", "1e",  "e5",  "0x10",   " 1",      "1 ",
        "1,5",  "1%%",   "nan", "inf", "1e1001", "1e-1001", "1e99999999999999999999"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(Number::parse(text), InputError);
  }
  CHECK_NOTHROW(Number::parse(std::string(1000, '9') + "e1000"));
  CHECK_THROWS_AS(Number::parse(std::string(1001, '9')), InputError);
  CHECK_THROWS_AS(Number(std::nan("")), InputError);
  CHECK_THROWS_WITH(Number::parse("a\nb", "salary"),
                    "salary is \"a\\x0ab\", but must be a number such as 12, 0.08, 1/3 or 12.5%");
}

TEST_CASE("conversion to double rounds to nearest, once") {
  CHECK(Number("0.1").to_double() == 0.1);  // Truncation gives the double below.
  CHECK(Number("-4294967294/2").to_double() == 1 - 0x1p31);
  CHECK(Number("-2/3").to_double() == -2.0 / 3);
  CHECK(Number("9007199254740993").to_double() == 0x1p53);
  CHECK(Number::parse("9007199254740993." + std::string(100, '0') + "1").to_double() == 0x1p53 + 2);
  CHECK(Number("2.4703282292062328e-324").to_double() == std::numeric_limits<double>::denorm_min());
  CHECK(Number("2.4703282292062327e-324").to_double() == 0);
  CHECK(std::isinf(Number("1e400").to_double()));
}

TEST_CASE("decimals are correctly rounded") {
  const auto decimal = [](const char* text, int digits) {
    return to_decimal(to_rational(text), digits);
  };
  CHECK(decimal("2/3", 5) == "0.66667");
  CHECK(decimal("102", 5) == "102.00");
  CHECK(decimal("102", 3) == "102");
  CHECK(decimal("102", 2) == "1.0e+2");
  CHECK(decimal("9.996", 3) == "10.0");
  CHECK(decimal("0.125", 2) == "0.12");
  CHECK(decimal("0.375", 2) == "0.38");
  CHECK(decimal("-1/3000", 2) == "-0.00033");
  CHECK(decimal("1e-300", 1) == "1e-300");
  CHECK(decimal("0", 3) == "0.00");
  CHECK_THROWS_AS(decimal("1", 0), InputError);
}

TEST_CASE("a number prints as text that reads back") {
  for (const char* text : {"0", "1000", "0.08", "-12.5", "1/3", "2.5e+201", "1e-18"}) {
    CHECK(Number(text).to_string() == text);
  }
}

TEST_CASE("a Real keeps its own precision") {
  const Real coarse(Rational(1, 3), 10);
  const Real fine(Rational(1, 3), 200);
  CHECK(to_rational(coarse) == Rational(683, 2048));
  CHECK(coarse > fine);
  CHECK((coarse - fine).bits() == 200);
  CHECK(to_decimal(fine / (fine + fine * fine), 40) == to_decimal(Rational(3, 4), 40));
  Real copy;
  copy = fine;
  CHECK(copy == fine);
  CHECK_THROWS_AS(to_rational(fine / Real()), InputError);
  CHECK_THROWS_AS(Real(1, 0), InputError);
}
