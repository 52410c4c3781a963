#include "cli/commands/cuboid.hpp"

#include "cli/commands/library.hpp"

namespace zetamag::cli {
namespace {

constexpr Vector centre{};

}  // namespace

Vector cuboid_factors(const Vector& edges) {
  Vector factors{};
  check(zetamag_cuboid_demag_factors(edges.data(), factors.data()));
  return factors;
}

Vector central_factors(const Vector& edges) {
  Tensor tensor{};
  check(zetamag_cuboid_tensor(edges.data(), 1, centre.data(), nullptr, tensor.data()));
  return diagonal(tensor);
}

Vector mean_factors(const Vector& edges, const Vector& target_edges) {
  Tensor tensor{};
  check(zetamag_cuboid_mean_tensor(edges.data(), target_edges.data(), 1, centre.data(), nullptr,
                                   tensor.data()));
  return diagonal(tensor);
}

}  // namespace zetamag::cli
