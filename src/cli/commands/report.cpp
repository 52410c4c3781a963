#include "cli/commands/report.hpp"

#include <algorithm>
#include <cstdio>
#include <nlohmann/json.hpp>

namespace zetamag::cli {
namespace {

using Json = nlohmann::ordered_json;

/// Enough to compare the rows of a table by eye.
constexpr int table_digits = 6;

template <typename Value>
std::string shown(const Value& value, bool in_table) {
  if constexpr (std::same_as<Value, Report::Value>) {
    return std::visit([&](const auto& content) { return shown(content, in_table); }, value);
  } else if constexpr (std::same_as<Value, std::monostate>) {
    return in_table ? "-" : "unknown";
  } else if constexpr (std::same_as<Value, std::string>) {
    return printable(value);
  } else if constexpr (std::same_as<Value, double>) {
    return in_table ? rounded(value + 0.0, table_digits) : shortest(value + 0.0);  // + 0.0 turns −0 into 0.
  } else if constexpr (std::integral<Value>) {
    return to_text(value);
  } else {
    std::vector<std::string> items;
    items.reserve(value.size());
    for (const auto& item : value) {
      items.push_back(shown(item, in_table));
    }
    return join(items, in_table ? "," : ", ");
  }
}

std::string label(std::string key) {
  std::replace(key.begin(), key.end(), '_', ' ');
  return key;
}

std::string padded(std::string text, std::size_t width) {
  text.resize(std::max(width, text.size()), ' ');
  return text;
}

std::string table_text(const Report::Table& table) {
  std::vector<std::string> lines(table.rows.size() + 1);
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    std::size_t start = 0;
    for (const std::string& line : lines) {
      start = std::max(start, line.empty() ? 0 : line.size() + 2);
    }
    for (std::size_t i = 0; i < lines.size(); ++i) {
      lines[i] = padded(lines[i], start) +
                 (i == 0 ? label(table.columns[column]) : shown(table.rows[i - 1][column], true));
    }
  }
  return join(lines, "\n");
}

Json json_of(const Report::Value& value) {
  return std::visit(
      []<typename Content>(const Content& content) {
        if constexpr (std::same_as<Content, std::monostate>) {
          return Json();
        } else {
          return Json(content);
        }
      },
      value);
}

Json json_of(const Report::Table& table) {
  Json rows = Json::array();
  for (const auto& row : table.rows) {
    Json& object = rows.emplace_back();
    for (std::size_t column = 0; column < row.size(); ++column) {
      object[table.columns[column]] = json_of(row[column]);
    }
  }
  return rows;
}

}  // namespace

void Report::add(std::string key, Value value, std::string unit) {
  entries_.push_back({std::move(key), std::move(value), std::move(unit)});
}

void Report::add(std::string key, Table table) { entries_.push_back({std::move(key), std::move(table), {}}); }

void Report::add_parts(std::string key, std::vector<Report> parts) {
  entries_.push_back({std::move(key), std::move(parts), {}});
}

void Report::remark(std::string line) { entries_.push_back({{}, Value(std::move(line)), {}}); }

void Report::add_to_json(std::string key, Value value) {
  entries_.push_back({std::move(key), std::move(value), {}, false});
}

std::string Report::text() const {
  std::size_t width = 0;
  for (const Entry& entry : entries_) {
    width = std::max(width, entry.for_people ? entry.key.size() + 2 : 0);
  }
  std::string text;
  for (const Entry& entry : entries_) {
    if (const auto* table = std::get_if<Table>(&entry.content)) {
      text += table_text(*table) + '\n';
    } else if (const auto* parts = std::get_if<std::vector<Report>>(&entry.content)) {
      for (const Report& part : *parts) {
        text += '\n' + part.text();
      }
    } else if (entry.for_people) {
      text += concat(entry.key.empty() ? "" : padded(label(entry.key), width),
                     shown(std::get<Value>(entry.content), false), entry.unit.empty() ? "" : " ",
                     printable(entry.unit), '\n');
    }
  }
  return text;
}

template <typename Object>
Object Report::as_object() const {
  Object object = Object::object();
  for (const Entry& entry : entries_) {
    if (const auto* table = std::get_if<Table>(&entry.content)) {
      object[entry.key] = json_of(*table);
    } else if (const auto* parts = std::get_if<std::vector<Report>>(&entry.content)) {
      for (const Report& part : *parts) {
        object[entry.key].push_back(part.as_object<Object>());
      }
    } else if (!entry.key.empty()) {
      object[entry.key] = json_of(std::get<Value>(entry.content));
    }
  }
  return object;
}

std::string Report::json() const {
  // A file name need not be valid UTF-8.
  return as_object<Json>().dump(2, ' ', true, Json::error_handler_t::replace) + '\n';
}

void print_message(std::string_view message) {
  std::fputs(concat("zetamag: ", printable(message), '\n').c_str(), stderr);
}

}  // namespace zetamag::cli
