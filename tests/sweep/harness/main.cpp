#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <csignal>
#include <iostream>
#include <optional>
#include <stdexcept>
#include <thread>

#include "tests/sweep/harness/run.hpp"
#include "tests/sweep/harness/sweep.hpp"

namespace zetamag::sweep {
namespace {

constexpr std::string_view usage = R"(usage: ./dev sweep [SEED] [SECONDS] [OPTIONS]
Makes random valid calls and holds each to its promise. The defaults are seed 1 and 60 seconds.
  --family NAME  only this family, or those whose names start with NAME and a dot
  --case INDEX   only this case, with its inputs printed
  --rounds N     stop after N rounds, which are the same cases on every run
  --calls N      stop after N library calls
  --threads N    the default is one for each core
)";

struct Request {
  Schedule schedule;
  std::string family;
  std::optional<std::int64_t> index;
};

template <class Number>
Number parse_number(const std::string& text, Number least) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !(value >= least)) {
    throw std::invalid_argument("expected a number from " + input_text(least) + " up, not \"" + text + '"');
  }
  return value;
}

void set_option(Request& request, const std::string& option, const std::string& value) {
  if (option == "--family") {
    request.family = value;
  } else if (option == "--case") {
    request.index = parse_number<std::int64_t>(value, 0);
  } else if (option == "--rounds") {
    request.schedule.rounds = parse_number<std::int64_t>(value, 1);
  } else if (option == "--calls") {
    request.schedule.calls = parse_number<std::int64_t>(value, 1);
  } else if (option == "--threads") {
    request.schedule.threads = parse_number(value, 1);
  } else {
    throw std::invalid_argument("there is no option " + option);
  }
}

Request parse_request(const std::vector<std::string>& words) {
  Request request;
  Schedule& schedule = request.schedule;
  schedule.threads = std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
  std::vector<std::string> numbers;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (words[i].starts_with("--")) {
      set_option(request, words[i], i + 1 < words.size() ? words[i + 1] : "");
      ++i;
    } else {
      numbers.push_back(words[i]);
    }
  }
  if (numbers.size() > 2) {
    throw std::invalid_argument("unexpected argument " + numbers[2]);
  }
  if (!numbers.empty()) {
    schedule.seed = parse_number<std::uint64_t>(numbers[0], 0);
  }
  if (numbers.size() == 2) {
    schedule.seconds = parse_number(numbers[1], 0.0);
  } else if (schedule.rounds == Schedule{}.rounds && schedule.calls == Schedule{}.calls) {
    schedule.seconds = 60;
  }
  return request;
}

std::vector<Family> select_families(const std::string& name) {
  std::vector<Family> selected;
  std::string names;
  for (const Family& family : registered_families()) {
    names += "\n  " + family.name;
    if (name.empty() || family.name == name || family.name.starts_with(name + '.')) {
      selected.push_back(family);
    }
  }
  if (selected.empty()) {
    throw std::invalid_argument("there is no family \"" + name + "\". The families are:" + names);
  }
  return selected;
}

// After a crash the inputs are lost but the case is known.
void name_crashed_case(int signal) {
  for (const std::string_view text : {"A case crashed. To repeat it: ", running_case(), "\n"}) {
    [[maybe_unused]] const auto written = write(STDERR_FILENO, text.data(), text.size());
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

bool passes(const Request& request) {
  const std::vector<Family> families = select_families(request.family);
  Tallies tallies;
  if (request.index) {
    for (const Family& family : families) {
      std::string log;
      tallies[family.name] = Case::run(family, request.schedule.seed, *request.index, &log);
      std::cout << family.name << ", case " << *request.index << '\n' << log;
    }
  } else {
    for (const int signal : {SIGSEGV, SIGABRT, SIGFPE}) {
      std::signal(signal, name_crashed_case);
    }
    tallies = run_sweep(families, request.schedule, std::cout);
  }
  print_table(std::cout, tallies);
  return std::ranges::all_of(tallies, [](const auto& entry) { return entry.second.complaint().empty(); });
}

}  // namespace
}  // namespace zetamag::sweep

int main(int argc, char** argv) {
  namespace sweep = zetamag::sweep;
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (std::ranges::count(words, "--help") > 0) {
    std::cout << sweep::usage;
    return 0;
  }
  try {
    return sweep::passes(sweep::parse_request(words)) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << "sweep: " << error.what() << '\n' << sweep::usage;
    return 2;
  }
}
