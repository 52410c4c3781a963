#pragma once

#include <span>

#include "cli/text/text.hpp"

// The values of flags. Each may be arithmetic, and lists have commas between their entries.

namespace zetamag::cli {

/// 1 for each periodic axis, else 0.
using Axes = std::array<std::int32_t, 3>;

/// The largest count of cells or images on one axis, far beyond any mesh that fits in memory.
inline constexpr std::int64_t max_count = 2'147'483'647;

std::vector<double> parse_numbers(std::string_view text);
double parse_number(std::string_view text);

/// Numbers that may have a unit of length; those that do are returned in metres.
std::vector<double> parse_lengths(std::string_view text);

/// A positive magnetization in A/m, from "8e5", "800kA/m" or "1T".
double parse_magnetization(std::string_view text);

/// Letters such as "xy", or "none".
Axes parse_axes(std::string_view text);

double positive(double value);
std::int64_t whole_number(double value, std::int64_t least, std::int64_t most = max_count);

/// Exactly three whole numbers, from `least` to max_count.
Counts to_counts(std::span<const double> values, std::int64_t least);

/// Exactly three positive numbers.
Vector to_sizes(std::span<const double> values);

}  // namespace zetamag::cli
