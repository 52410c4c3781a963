// The expected values are those that mumax3's interpreter prints, built with Go 1.26 for x86-64.
#include <algorithm>

#include "cli/script/script.hpp"
#include "cli/text/values.hpp"
#include "helpers.hpp"

namespace zetamag::cli {
namespace {

using GoResult = std::pair<std::string, double>;

ScriptMeshes with_cell_edge(const std::string& formula) {
  return read_script("SetMesh(1, 1, 1, abs(" + formula + "), 1, 1, 0, 0, 0); Relax()");
}

TEST(Functions, ThatAreCertainHaveTheDigitsOfGo) {
  const GoResult results[] = {{"abs(-2.5)", 2.5},
                              {"ceil(2.1)", 3},
                              {"floor(-2.1)", -3},
                              {"heaviside(0)", 0.5},
                              {"ilogb(75)", 6},
                              {"ilogb(0)", -2147483648},
                              {"isInf(1, 0)", 0},
                              {"isNaN(1)", 0},
                              {"ldexp(3, -2)", 0.75},
                              {"logb(0.1)", -4},
                              {"max(1, 2)", 2},
                              {"min(1, 2)", 1},
                              {"mod(-7, 3)", -1},
                              {"remainder(8, 3)", -1},
                              {"sqrt(2)", 1.4142135623730951},
                              {"trunc(-2.7)", -2},
                              {"pow(1.1, 7)", 1.9487171000000012},
                              {"pow(1.7, -11)", 0.0029178426283265847},
                              {"pow(3, -0.5)", 0.5773502691896258},
                              {"pow10(-30)", 9.999999999999999e-31},
                              {"pow10(47)", 1e+47},
                              {"log2(1024)", 10},
                              {"sign(-3)", -1}};
  for (const auto& [call, value] : results) {
    EXPECT_EQ(parse_number(call), value) << call;
  }
}

TEST(Functions, ThatAreNotCertainCoverTheDigitsOfGo) {
  // But for the Bessel functions, each argument is the one of 200 at which Go is farthest from the C library.
  const GoResult results[] = {
      {"acos(0.89)", 0.4734511572720661},       {"acosh(3.26)", 1.850474411691728},
      {"asin(0.64)", 0.6944982656265559},       {"asinh(2.94)", 1.7993000716402445},
      {"atan(3.91)", 1.3204090625617035},       {"atan2(3.5, 0.55)", 1.414928125396574},
      {"atanh(0.39)", 0.4118000344786903},      {"cbrt(3.05)", 1.450217961685756},
      {"cos(1.99)", -0.40703320665926557},      {"cosh(2.89)", 9.0244429070809},
      {"erf(0.34)", 0.3693645293446587},        {"erfc(0.84)", 0.23485728854500543},
      {"exp(3.18)", 24.0467535520645},          {"exp2(1.82)", 3.53081198516262},
      {"expm1(0.92)", 1.509290389936298},       {"gamma(1.34)", 0.8922155072094842},
      {"hypot(3.25, 0.12)", 3.252214630063643}, {"j0(0.7)", 0.8812008886074053},
      {"j1(1.8)", 0.5815169517311652},          {"log(1.59)", 0.46373401623214017},
      {"log10(1.67)", 0.22271647114758322},     {"log1p(3.07)", 1.4036429994545037},
      {"log2(1.08)", 0.11103131238874386},      {"norm(2.25)", 0.03173965183566741},
      {"pow(2.14, 3.62)", 15.707166938673486},  {"sin(2.29)", 0.7523305763941708},
      {"sinc(3.06)", 0.026634690117735012},     {"sinh(0.44)", 0.45433539871409745},
      {"tan(2.09)", -1.7497661902817365},       {"tanh(0.66)", 0.5783634130445057},
      {"y0(2.2)", 0.5207842853880227},          {"y1(3.7)", 0.4166743726838075}};
  for (const GoResult& result : results) {
    const ScriptMeshes script = with_cell_edge(result.first);
    EXPECT_EQ(script.warning, "");
    EXPECT_TRUE(std::ranges::any_of(script.meshes, [&](const ScriptMesh& mesh) {
      return mesh.cell_size.value == Vector{std::abs(result.second), 1, 1};
    })) << result.first;
  }
}

TEST(Functions, WithTooManyPossibleDigitsGiveAWarning) {
  // Near a zero, and at higher orders.
  const GoResult results[] = {{"j0(2.38)", 0.012953780379890461},    {"j1(3.81)", 0.00876649787273321},
                              {"y0(3.95)", 0.0030938632771939445},   {"y1(2.14)", -0.030139317148119182},
                              {"jn(3, 2.41)", 0.19994989370859398},  {"yn(2, 5)", 0.3676628826055245},
                              {"cos(pi / 2)", 6.123233995736757e-17}};
  for (const auto& [call, value] : results) {
    const ScriptMeshes script = with_cell_edge(call);
    ASSERT_EQ(script.meshes.size(), 1);
    EXPECT_NEAR(script.meshes[0].cell_size.value.value_or(Vector{})[0], std::abs(value),
                1e-13 * std::abs(value));
    EXPECT_TRUE(says(script.warning, "only the likeliest value"));
  }
}

}  // namespace
}  // namespace zetamag::cli
