#include "cli/commands/common_flags.hpp"

#include <algorithm>

#include "cli/files/output_file.hpp"

namespace zetamag::cli {

Counts parse_cells(std::string_view text) { return to_counts(parse_numbers(text), 1); }

Vector parse_sizes(std::string_view text) { return to_sizes(parse_lengths(text)); }

std::size_t parse_choice(std::string_view text, const std::vector<std::string_view>& choices) {
  const auto found = std::find_if(choices.begin(), choices.end(), [&](std::string_view choice) {
    return lower(choice) == lower(trim(text));
  });
  if (found == choices.end()) {
    fail("choose one of ", join(choices, ", "));
  }
  return found - choices.begin();
}

std::string parse_path(std::string_view text) {
  if (text.empty()) {
    fail("the name is empty");
  }
  return std::string(text);
}

std::int32_t threads_of(const Arguments& arguments) {
  const auto parse = [](std::string_view text) {
    const auto threads = static_cast<std::int32_t>(whole_number(parse_number(text), 0));
    const Options checked_by_the_library(threads);
    return threads;
  };
  return arguments.get_or(threads_flag, parse, 0);
}

OutputChoice output_of(const Arguments& arguments) {
  const bool npy = arguments.get(output_flag, [](const std::string& path) {
    const std::string extension = extension_of(path);
    if (extension != ".npy" && extension != ".ovf" && extension != ".ohf" && extension != ".omf") {
      fail("the name must end in .npy, or for OVF in .ovf, .ohf or .omf");
    }
    return extension == ".npy";
  });
  const auto parse_storage = [](std::string_view text) {
    return choose<Storage>(
        text, {{"binary8", Storage::binary8}, {"binary4", Storage::binary4}, {"text", Storage::text}});
  };
  return {arguments.text(output_flag), npy, arguments.get_or(format_flag, parse_storage, Storage::binary8)};
}

}  // namespace zetamag::cli
