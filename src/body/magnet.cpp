#include "body/magnet.hpp"

#include <algorithm>

namespace zetamag {
namespace {

// µ₀/4π in N/A², by its definition before 2019, which measurements still confirm to nine digits.
constexpr Extended magnetic_constant = 1e-7L;

ExtendedTensor tensor_over(const Triple& source, const Triple& target, const Triple& offset) {
  return target == Triple{} ? cuboid_tensor(source, offset) : cuboid_mean_tensor(source, target, offset);
}

Magnet::Field product(const ExtendedTensor& tensor, const Triple& vector, Extended factor) {
  Magnet::Field result{};
  for (int component = 0; component < 6; ++component) {
    const auto [a, b] = tensor_axes[component];
    if (vector[a] == 0 && vector[b] == 0) {
      continue;
    }
    if (std::isinf(tensor[component])) {
      fail(Status::pole,
           "it is on an edge of the cuboid, where the field is infinite unless the magnetization "
           "lies along that edge");
    }
    result[a] += factor * tensor[component] * vector[b];
    result[b] += a == b ? 0 : factor * tensor[component] * vector[a];
  }
  return result;
}

}  // namespace

Magnet::Field Magnet::hertz_vector(const Triple& point) const {
  const Extended scale = magnetic_constant * cuboid_potential(edges, point);
  return {scale * magnetization[0], scale * magnetization[1], scale * magnetization[2]};
}

Magnet::Field Magnet::vector_potential(const Triple& point) const {
  const Field gradient = cuboid_gradient(edges, point);
  Field curl{};
  for (int i = 0; i < 3; ++i) {
    const int j = (i + 1) % 3;
    const int k = (i + 2) % 3;
    curl[i] = magnetic_constant * (gradient[j] * magnetization[k] - gradient[k] * magnetization[j]);
  }
  return curl;
}

Magnet::Field Magnet::field(const Triple& target, const Triple& offset) const {
  return product(tensor_over(edges, target, offset), magnetization, -1);
}

Magnet::Field Magnet::flux_density(const Triple& target, const Triple& offset) const {
  const ExtendedTensor tensor = tensor_over(edges, target, offset);
  const Extended overlap = cuboid_overlap(edges, target, offset);
  ExtendedTensor shifted = tensor;
  for (int i = 0; i < 3; ++i) {
    // N less its trace, in the form that does not cancel: H + M does inside a film, the other sum beside a
    // rod.
    const Extended second = tensor[(i + 1) % 3];
    const Extended third = tensor[(i + 2) % 3];
    shifted[i] = std::abs(second) + std::abs(third) < overlap ? -(second + third) : tensor[i] - overlap;
  }
  return product(shifted, magnetization, -4 * extended_pi * magnetic_constant);
}

Extended Magnet::energy(const Magnet& target, const Triple& offset) const {
  const Field b = flux_density(target.edges, offset);
  Extended density = 0;
  for (int i = 0; i < 3; ++i) {
    density -= b[i] * target.magnetization[i];
  }
  return density * target.edges[0] * target.edges[1] * target.edges[2];
}

ExtendedTensor finite_cuboid_tensor(const Triple& edges, const Triple& point) {
  const ExtendedTensor tensor = cuboid_tensor(edges, point);
  if (std::ranges::any_of(tensor, [](Extended component) { return std::isinf(component); })) {
    fail(Status::pole, "it is on an edge of the cuboid, where the tensor is infinite");
  }
  return tensor;
}

}  // namespace zetamag
