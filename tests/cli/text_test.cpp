#include <cmath>
#include <random>

#include "cli/commands/kernel_blocks.hpp"
#include "cli/text/expression.hpp"
#include "cli/text/values.hpp"
#include "helpers.hpp"

namespace zetamag::cli {
namespace {

using Numbers = std::vector<double>;

TEST(Numbers, ArePrintedAsGoPrintsThem) {
  const std::pair<double, std::string> cases[] = {{3.90625e-9, "3.90625e-09"},
                                                  {0.001, "0.001"},
                                                  {1e-4, "0.0001"},
                                                  {9.9e-5, "9.9e-05"},
                                                  {6, "6"},
                                                  {1e20, "100000000000000000000"},
                                                  {1e21, "1e+21"},
                                                  {1e-100, "1e-100"},
                                                  {100e-9 / 3, "3.3333333333333334e-08"}};
  for (const auto& [value, text] : cases) {
    EXPECT_EQ(shortest(value), text);
  }
}

TEST(Numbers, ReadBackFromTheirText) {
  std::mt19937_64 random(1);
  for (int i = 0; i < 2000; ++i) {
    const double value = std::ldexp(static_cast<double>(random()), static_cast<int>(random() % 400) - 260);
    EXPECT_EQ(parse_number(shortest(value)), value);
  }
}

TEST(Numbers, UnderflowToZero) { EXPECT_EQ(to_number("1e-999"), 0); }

TEST(Expression, IsWorkedOutStepByStepInDoubles) {
  EXPECT_EQ(parse_numbers("100e-9/3, 1/2, 0.1+0.2, 2+3*4, 8/4/2, 1-2-3, -(1+.5)*2., 010"),
            (Numbers{100e-9 / 3, 0.5, 0.30000000000000004, 14, 1, -4, -3, 10}));
}

TEST(Expression, HasTheFunctionsThatRoundOnce) {
  EXPECT_EQ(
      parse_numbers("pow(2,7), Pow(10,-9), pow(0.1,2), pow10(-9), sqrt(2), ceil(2.1), max(1,min(5,3)), PI"),
      (Numbers{128, 1e-9, 0.1 * 0.1, 1e-9, M_SQRT2, 3, 3, M_PI}));
  EXPECT_TRUE(says(failure_of(parse_numbers, "exp(1)"), "write its value, about 2.718281828459045"));
  EXPECT_TRUE(says(failure_of(parse_numbers, "round(1)"), "\"round\" is not one of the"));
  EXPECT_TRUE(says(failure_of(parse_numbers, "1 < 2"), "unexpected \"<\""));
  EXPECT_TRUE(says(failure_of(parse_numbers, "max(1)"), "takes 2"));
}

TEST(Expression, RefusesWhatIsNoFiniteNumber) {
  for (const char* text :
       {"", "1/0", "1/(1/0)", "sqrt(-1)", "1e999", "2*", "(1", "1)", "1,,2", "x", "2nm", "4//2", "1 2"}) {
    EXPECT_NE(failure_of(parse_numbers, text), "(no failure)") << text;
  }
}

TEST(Expression, NestsUpToTheLimit) {
  const auto nested = [](std::size_t depth) {
    return std::string(depth, '(') + "7" + std::string(depth, ')');
  };
  EXPECT_EQ(parse_number(nested(max_nesting)), 7);
  EXPECT_TRUE(says(failure_of(parse_number, nested(max_nesting + 1)), "nested more than 64 deep"));
  EXPECT_TRUE(says(failure_of(parse_number, nested(100000)), "nested more than 64 deep"));
}

TEST(Lengths, WithAUnitEqualTheLiteralInMetres) {
  EXPECT_EQ(parse_lengths("3nm, 0.3 um, 1.5e1nm, 100nm/3, 7\u00B5m, 2m, 1e-9"),
            (Numbers{3e-9, 0.3e-6, 15e-9, 100e-9 / 3, 7e-6, 2, 1e-9}));
  EXPECT_TRUE(says(failure_of(parse_lengths, "2,2,1nm"), "give each length its unit"));
  for (const char* text : {"100/32nm", "1nm*2nm", "1+2nm", "1nm, sqrt(4nm)"}) {
    EXPECT_TRUE(says(failure_of(parse_lengths, text), "is no length")) << text;
  }
  EXPECT_EQ(parse_lengths("sqrt(4m*9m), 1m+2m"), (Numbers{6, 3}));
  EXPECT_TRUE(says(failure_of(parse_lengths, "2ft"), "\"ft\" is not one of the units"));
}

TEST(Magnetization, TakesUnits) {
  EXPECT_EQ(parse_magnetization("8e5"), 8e5);
  EXPECT_EQ(parse_magnetization("800 kA/m"), 8e5);
  EXPECT_EQ(parse_magnetization("0.8MA/m"), 8e5);
  EXPECT_EQ(parse_magnetization("800emu/cc"), 8e5);
  EXPECT_DOUBLE_EQ(parse_magnetization("1T"), 795774.7154594767);
  EXPECT_DOUBLE_EQ(parse_magnetization("1/mu0"), 795774.7154594767);
  EXPECT_EQ(parse_magnetization("(700+1e+2)kA/m"), 8e5);
  EXPECT_TRUE(says(failure_of(parse_magnetization, "8e5+1kA/m"), "parentheses"));
  EXPECT_TRUE(says(failure_of(parse_magnetization, "800mA/m"), "unexpected"));
  EXPECT_TRUE(says(failure_of(parse_magnetization, "-1"), "not a positive number"));
}

TEST(Counts, AreThreeWholeNumbers) {
  EXPECT_EQ(to_counts(parse_numbers("2*64, 1e2, 1"), 1), (Counts{128, 100, 1}));
  EXPECT_TRUE(says(failure_of(to_counts, Numbers{1, 2.5, 1}, 1), "2.5 is not a whole number"));
  EXPECT_TRUE(says(failure_of(to_counts, Numbers{1, 0, 1}, 1), "0 is not a whole number from 1"));
  EXPECT_TRUE(says(failure_of(to_counts, Numbers{1, 1e30, 1}, 1), "1e+30"));
  EXPECT_TRUE(says(failure_of(to_counts, Numbers{1, 1}, 1), "three numbers"));
}

TEST(Axes, AreLetters) {
  EXPECT_EQ(parse_axes("ZX"), (Axes{1, 0, 1}));
  EXPECT_EQ(parse_axes("none"), (Axes{0, 0, 0}));
  EXPECT_TRUE(says(failure_of(parse_axes, "1,1,0"), "letters"));
  EXPECT_TRUE(says(failure_of(parse_axes, ""), "letters"));
}

TEST(Printable, KeepsValidTextAndNothingElse) {
  EXPECT_EQ(printable("\u00B5 \u4E2D \U0001F9F2"), "\u00B5 \u4E2D \U0001F9F2");
  EXPECT_EQ(printable("a\nb\x1B[0m\xFF\xC0\x80-\xED\xA0\x80\xE4"),
            "a?b?[0m" + std::string(3, '?') + "-" + std::string(4, '?'));
}

TEST(Blocks, CoverAnArrayInOrderWithinTheirBudget) {
  const Counts shape{5, 3, 4};
  for (std::int64_t budget = 1; budget <= 70; ++budget) {
    std::int64_t next = 0;
    for_each_block(shape, budget, [&](const Block& block) {
      const auto index = [&](std::int64_t corner) {
        const auto at = [&](int axis) { return block.start[axis] + corner * (block.extent[axis] - 1); };
        return at(0) + shape[0] * (at(1) + shape[1] * at(2));
      };
      const std::int64_t cells = block.extent[0] * block.extent[1] * block.extent[2];
      EXPECT_LE(cells, budget);
      EXPECT_EQ(index(0), next);
      next += cells;
      EXPECT_EQ(index(1), next - 1);
    });
    EXPECT_EQ(next, 60);
  }
}

}  // namespace
}  // namespace zetamag::cli
