#include <gtest/gtest.h>

#include <limits>
#include <sstream>

#include "tests/sweep/harness/run.hpp"

namespace zetamag::sweep {
namespace {

Tally twenty_cases(void (*run)(Case&), int threads = 1, std::string* printed = nullptr) {
  std::ostringstream out;
  Tally tally = run_sweep({{"trial", 4, run}}, {.seed = 7, .threads = threads, .rounds = 5}, out).at("trial");
  if (printed != nullptr) {
    *printed = out.str();
  }
  return tally;
}

template <int Tolerance>
void random_error(Case& c) {
  c.call(ZETAMAG_OK);
  c.check("error", c.input("x", c.random.uniform(0, 8)), 0, 2, Tolerance);
}

TEST(Harness, ReportsTheWorstErrorInBothUnits) {
  const Tally tally = twenty_cases(random_error<4>);
  EXPECT_EQ(tally.complaint(), "");
  EXPECT_EQ(tally.calls, 20);
  const PromiseTally& found = tally.promises.at("error");
  const double x = Random(7, "trial", found.worst_share.index).uniform(0, 8);
  EXPECT_GT(x, 4);
  EXPECT_EQ(found.worst_error, x / 2);
  EXPECT_EQ(found.worst_share.value, x / 8);
  EXPECT_EQ(twenty_cases(random_error<4>, 3).promises.at("error").worst_error, found.worst_error);
}

TEST(Harness, PrintsAFailureThatRepeatsAlone) {
  std::string printed;
  const Tally tally = twenty_cases(random_error<2>, 1, &printed);
  ASSERT_NE(tally.complaint(), "");
  const std::int64_t index = tally.failures.at(1);
  std::string log;
  EXPECT_EQ(Case::run({"trial", 1, random_error<2>}, 7, index, &log).failures.size(), 1);
  EXPECT_TRUE(log.starts_with("  x = " + number_text(Random(7, "trial", index).uniform(0, 8)) + '\n'));
  EXPECT_NE(printed.find("./dev sweep 7 --family trial --case " + std::to_string(index) + '\n' + log),
            std::string::npos);
}

TEST(Harness, FailsWhatProvesNothing) {
  using Limits = std::numeric_limits<long double>;
  for (const auto run : std::initializer_list<void (*)(Case&)>{
           [](Case& c) { c.check("NaN", Limits::quiet_NaN(), 0, 1, 1); },
           [](Case& c) { c.check("infinite scale", 1, 0, Limits::infinity(), 1); },
           [](Case& c) { c.call(ZETAMAG_ERROR_OVERFLOW, {ZETAMAG_ERROR_ACCURACY}); },
           [](Case& c) { c.expect_status("pole", ZETAMAG_OK, ZETAMAG_ERROR_POLE); }}) {
    EXPECT_EQ(twenty_cases(run).failures.size(), 20);
  }
  EXPECT_NE(twenty_cases([](Case& c) { c.call(ZETAMAG_OK); }).complaint(), "");
}

TEST(Harness, CountsHonestRefusalsUntilTheyAreMost) {
  const Tally few = twenty_cases([](Case& c) {
    c.call(c.random.chance(0.2) ? ZETAMAG_ERROR_ACCURACY : ZETAMAG_OK, {ZETAMAG_ERROR_ACCURACY});
    c.require("holds", true);
  });
  EXPECT_EQ(few.complaint(), "");
  EXPECT_EQ(few.refusals.at(ZETAMAG_ERROR_ACCURACY) + few.checked_cases, 20);
  const Tally all = twenty_cases([](Case& c) { c.call(ZETAMAG_ERROR_ACCURACY, {ZETAMAG_ERROR_ACCURACY}); });
  EXPECT_TRUE(all.failures.empty());
  EXPECT_NE(all.complaint(), "");
}

}  // namespace
}  // namespace zetamag::sweep
