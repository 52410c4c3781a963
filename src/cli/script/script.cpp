#include "cli/script/script.hpp"

#include "cli/script/interpreter.hpp"
#include "cli/script/parser.hpp"
#include "cli/script/relevance.hpp"
#include "cli/text/encoding.hpp"

namespace zetamag::cli {

ScriptMeshes read_script(std::string bytes, const ScriptLimits& limits) {
  const std::string text = decode_text(std::move(bytes));
  if (text.find('\0') != std::string::npos) {
    fail("this is a binary file, not a mumax3 script");
  }
  Program program = parse_program(text);
  mark_what_matters(program);
  return interpret(program, limits);
}

}  // namespace zetamag::cli
