#pragma once

#include "cli/commands/common_flags.hpp"
#include "cli/files/npy_writer.hpp"
#include "cli/files/ovf_writer.hpp"

// What `zetamag field` writes, and in which unit.

namespace zetamag::cli {

inline constexpr Flag unit_flag{"--unit", "UNIT", "A/m (default) for H, or T or mT for mu0 H"};
inline constexpr Flag png_flag{"--png", "FILE", "Draw a layer of the field"};
inline constexpr Flag layer_flag{
    "--layer", "K", "The z layer or height to draw, from 0 (default: the middle layer, or the first height)"};
inline constexpr Flag component_flag{"--component", "AXIS",
                                     "Draw x, y or z alone, from blue to red (default: all three)"};

struct FieldUnit {
  std::string_view name;
  /// Of the quantity: "H" or "mu0H".
  std::string_view symbol;
  /// 1 A/m in this unit.
  double factor;
};

FieldUnit unit_of(const Arguments& arguments);

/// The header of a vector field on the state's mesh. `kind` is "demag" or "stray".
OvfHeader field_header(OvfHeader state, const FieldUnit& unit, std::string_view kind);

/// The files that the flags ask for. They are opened before the work, so that a bad path fails at once.
class FieldOutputs {
 public:
  /// `header` describes the values to come, with a label for each of their 1 or 3 components.
  FieldOutputs(const Arguments& arguments, OvfHeader header, std::int64_t default_layer);

  /// No file takes its name before all are whole.
  void write(std::span<const double> values, Report& report);

 private:
  void open_numbers(const OutputChoice& output);
  void open_picture();

  const Arguments& arguments_;
  OvfHeader header_;
  std::optional<OvfWriter> ovf_;
  std::optional<NpyWriter> npy_;
  std::optional<OutputFile> png_;
  std::int64_t layer_;
  std::optional<int> component_;
};

}  // namespace zetamag::cli
