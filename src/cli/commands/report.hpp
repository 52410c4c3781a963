#pragma once

#include <variant>

#include "cli/text/text.hpp"

namespace zetamag::cli {

/// What a command has found, to be shown as lines for people or as one JSON object.
class Report {
 public:
  /// std::monostate is a value that is not known.
  using Value = std::variant<std::monostate, std::int64_t, double, std::string, Counts, Vector,
                             std::vector<std::int64_t>, std::vector<double>, std::vector<std::string>>;

  struct Table {
    std::vector<std::string> columns;
    std::vector<std::vector<Value>> rows;
  };

  /// `key` is the JSON key. People see it with blanks for its underscores, and with the unit.
  void add(std::string key, Value value, std::string unit = {});
  /// People see a table's numbers rounded; JSON has an object for each row.
  void add(std::string key, Table table);
  /// People see each part after an empty line; JSON has an object for each.
  void add_parts(std::string key, std::vector<Report> parts);
  /// Words for people alone.
  void remark(std::string line);
  /// A value for JSON alone, where a remark says the same.
  void add_to_json(std::string key, Value value);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string json() const;

 private:
  struct Entry {
    std::string key;
    std::variant<Value, Table, std::vector<Report>> content;
    std::string unit;
    bool for_people = true;
  };

  /// A template, so that this header need not include the JSON library.
  template <typename Object>
  [[nodiscard]] Object as_object() const;

  std::vector<Entry> entries_;
};

/// Tells the user something on standard error.
void print_message(std::string_view message);

}  // namespace zetamag::cli
