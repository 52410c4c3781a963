#pragma once

#include <optional>
#include <vector>

#include "kernel/output/sampled_kernel.hpp"
#include "kernel/reduced_interaction.hpp"

namespace zetamag {

/// What the tables have done with a kernel's samples.
struct TableResult {
  std::optional<int> exponent;  ///< The values are divided by 2^this. None if all are 0 or missing.
  std::vector<Index3> missing;  ///< The offsets that they leave to the potential.
};

/// Sets the offsets at which the separable method keeps the promise. Throws if too many are missing, or at a
/// pole of a summand. The value at `ignored` may be meaningless, and a pole there does not count.
TableResult fill_what_tables_can(const ReducedInteraction& interaction, const SampledKernel& samples,
                                 const std::optional<Index3>& ignored, const Execution& execution);

}  // namespace zetamag
