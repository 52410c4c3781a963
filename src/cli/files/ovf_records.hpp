#pragma once

#include <cmath>
#include <map>

#include "cli/files/line_reader.hpp"
#include "cli/text/text.hpp"

// The lines of an OVF header, before they are given a meaning.

namespace zetamag::cli {

/// Sentences for the user about a file that can be read all the same.
using Warnings = std::vector<std::string>;

/// A line "# key: value", without its comment. OVF ignores case and blanks in keys, so they are removed.
struct OvfRecord {
  explicit OvfRecord(std::string_view line);

  /// Whether this is, for instance, ("begin", "data"): the key, and the start of the value.
  [[nodiscard]] bool marks(std::string_view boundary, std::string_view block) const;

  std::string key;
  std::string value;
};

/// In lower case and without blanks.
std::string squeezed(std::string_view text);

/// Reads the first line of a file. Returns the mesh type that it names, if any: "rectangular" or "irregular".
std::string read_ovf_signature(LineReader& reader);

/// The records of one segment's header, by key.
class OvfRecords {
 public:
  /// Reads up to and including the line "# Begin: Data".
  explicit OvfRecords(LineReader& reader);

  /// The value of that line, such as "Data Binary 4".
  [[nodiscard]] const std::string& data_kind() const { return data_kind_; }

  [[nodiscard]] bool has(const std::string& key) const { return entries_.contains(key); }
  [[nodiscard]] std::string text(const std::string& key) const { return has(key) ? entry(key).value : ""; }

  /// The key's number, passed through `check`.
  template <typename Check>
  [[nodiscard]] auto number(const std::string& key, const Check& check) const {
    const Entry& found = entry(key);
    return concerning(concat("line ", found.line, ": ", key), [&] {
      const std::optional<double> value = to_number(found.value);
      if (!value || !std::isfinite(*value)) {
        fail(excerpt(found.value), " is not a finite number");
      }
      return check(*value);
    });
  }

  [[nodiscard]] double number_or(const std::string& key, double fallback) const;

  /// For a key that we can do without: its number, unless it is missing, unreadable or contradicted.
  [[nodiscard]] std::optional<double> hint(const std::string& key) const;

  /// Names the keys that have two values. Asking for such a key fails.
  void warn_of_repeats(Warnings& warnings) const;

 private:
  struct Entry {
    std::string value;
    std::int64_t line;
    std::int64_t contradicted_on;

    [[nodiscard]] std::string contradiction(const std::string& key) const;
  };

  void add(const OvfRecord& record, std::int64_t line);
  [[nodiscard]] const Entry& entry(const std::string& key) const;

  std::map<std::string, Entry> entries_;
  std::string data_kind_;
};

}  // namespace zetamag::cli
