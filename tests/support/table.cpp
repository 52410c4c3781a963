#include "tests/support/table.hpp"

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <stdexcept>

namespace zetamag::test {
namespace {

std::vector<std::string> split(const std::string& line) {
  std::vector<std::string> cells;
  std::istringstream stream(line.substr(0, line.find('\r')) + ',');
  for (std::string cell; std::getline(stream, cell, ',');) {
    cells.push_back(cell);
  }
  return cells;
}

}  // namespace

double Row::number(const std::string& column) const { return std::strtod(text(column).c_str(), nullptr); }

long double Row::exact(const std::string& column) const { return std::stold(text(column)); }

std::int64_t Row::integer(const std::string& column) const { return std::stoll(text(column)); }

std::vector<double> Row::numbers(const std::string& column) const {
  std::istringstream stream(text(column));
  return {std::istream_iterator<double>(stream), std::istream_iterator<double>()};
}

std::vector<Row> read_table(const std::string& path) {
  std::ifstream file(path);
  std::string line;
  std::getline(file, line);
  const std::vector<std::string> columns = split(line);
  std::vector<Row> rows;
  while (std::getline(file, line)) {
    Row& row = rows.emplace_back(Row{line, {}});
    const std::vector<std::string> cells = split(line);
    for (std::size_t i = 0; i < columns.size(); ++i) {
      row.cells[columns[i]] = cells.at(i);
    }
  }
  if (rows.empty()) {
    throw std::runtime_error("no rows in " + path);
  }
  return rows;
}

std::vector<Row> reference_table(const std::string& name) { return read_table(ZETAMAG_TEST_DATA "/" + name); }

}  // namespace zetamag::test
