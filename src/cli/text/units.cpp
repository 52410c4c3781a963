#include "cli/text/units.hpp"

#include <utility>

#include "cli/text/text.hpp"

namespace zetamag::cli {
namespace {

template <typename Value, std::size_t Size>
std::optional<Value> look_up(const std::pair<std::string_view, Value> (&table)[Size], std::string_view unit) {
  for (const auto& [name, value] : table) {
    if (name == unit) {
      return value;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<int> length_exponent(std::string_view unit) {
  // Keyboards give either the micro sign or the Greek letter.
  static constexpr std::pair<std::string_view, int> units[] = {
      {"m", 0},        {"meter", 0},      {"meters", 0},      {"metre", 0},      {"metres", 0},
      {"cm", -2},      {"mm", -3},        {"um", -6},         {"\u00B5m", -6},   {"\u03BCm", -6},
      {"nm", -9},      {"nanometer", -9}, {"nanometers", -9}, {"nanometre", -9}, {"nanometres", -9},
      {"\u00C5", -10}, {"angstrom", -10}, {"pm", -12}};
  return look_up(units, lower(unit));
}

std::optional<double> length_scale(std::string_view unit) {
  const std::optional<int> exponent = length_exponent(unit);
  return exponent ? to_number(concat("1e", *exponent)) : std::nullopt;
}

std::optional<double> magnetization_scale(std::string_view unit) {
  static constexpr std::pair<std::string_view, double> units[] = {
      {"a/m", 1},        {"ka/m", 1e3},    {"ma/m", 1e6},  {"emu/cc", 1e3},
      {"emu/cm^3", 1e3}, {"emu/cm3", 1e3}, {"t", 1 / mu0}, {"mt", 1e-3 / mu0}};
  // Letter case is free, except that milliamperes must not pass for megaamperes.
  return unit.starts_with("mA") ? std::nullopt : look_up(units, lower(unit));
}

}  // namespace zetamag::cli
