#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace zetamag::test {

/// One line of a CSV table, by column name.
struct Row {
  std::string line;
  std::map<std::string, std::string> cells;

  [[nodiscard]] const std::string& text(const std::string& column) const { return cells.at(column); }
  /// An input: the double that the text rounds to.
  [[nodiscard]] double number(const std::string& column) const;
  /// A reference value, with the digits beyond a double.
  [[nodiscard]] long double exact(const std::string& column) const;
  [[nodiscard]] std::int64_t integer(const std::string& column) const;
  /// A cell of numbers with spaces between them.
  [[nodiscard]] std::vector<double> numbers(const std::string& column) const;
};

/// Throws if the file is missing or has no rows.
std::vector<Row> read_table(const std::string& path);

/// A table in tests/data.
std::vector<Row> reference_table(const std::string& name);

}  // namespace zetamag::test
