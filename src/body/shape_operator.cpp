#include "body/shape_operator.hpp"

#include <algorithm>
#include <numeric>

#include "special/radial_taylor.hpp"

namespace zetamag {
namespace {

int total_of(std::span<const std::int32_t> alpha) { return std::accumulate(alpha.begin(), alpha.end(), 0); }

std::vector<std::int32_t> raised_by(std::span<const std::int32_t> m, int order) {
  std::vector<std::int32_t> highest(m.begin(), m.end());
  for (std::int32_t& entry : highest) {
    entry += order;
  }
  return highest;
}

// The product of two power series in several variables.
class SeriesProduct {
 public:
  SeriesProduct(const MultiIndexSet& indices, std::vector<Extended> first, std::vector<Extended> second)
      : indices_(indices), first_(std::move(first)), second_(std::move(second)) {
    raised_.resize(first_.size() * indices.dimension());
    for (int index = 0; index < indices.size(); ++index) {
      for (int axis = 0; axis < indices.dimension(); ++axis) {
        if (indices[index][axis] > 0) {
          raised_[indices.lowered(index, axis) * indices.dimension() + axis] = index;
        }
      }
    }
  }

  [[nodiscard]] Extended coefficient(int index) const { return sum_from(0, index, 0); }

 private:
  // Moves the entries from `axis` on, one unit at a time, from the first factor's index to the second's.
  [[nodiscard]] Extended sum_from(int axis, int in_first, int in_second) const {
    Extended sum = 0;
    const int count = indices_[in_first][axis];
    if (axis + 1 == indices_.dimension()) {
      for (int step = 0; step <= count; ++step) {
        sum += first_[in_first - step] * second_[in_second + step];
      }
      return sum;
    }
    for (int step = 0; step <= count; ++step) {
      sum += sum_from(axis + 1, in_first, in_second);
      in_first = indices_.lowered(in_first, axis);
      in_second = raised_[in_second * indices_.dimension() + axis];
    }
    return sum;
  }

  const MultiIndexSet& indices_;
  std::vector<Extended> first_;
  std::vector<Extended> second_;
  std::vector<int> raised_;
};

// The moments of the indices times `stride`, of the body or of its mirror image.
std::vector<Extended> moments_of(const Body& body, const MultiIndexSet& indices, int stride, Extended unit,
                                 bool mirrored) {
  std::vector<Extended> moments(indices.size());
  std::vector<std::int32_t> beta(indices.dimension());
  for (int index = 0; index < indices.size(); ++index) {
    std::ranges::transform(indices[index], beta.begin(), [&](int entry) { return stride * entry; });
    moments[index] = (mirrored && total_of(beta) % 2 != 0 ? -1 : 1) * body.taylor_moment(beta, unit);
  }
  return moments;
}

// What the term α = 2β adds to the mean of |y|^|α|, over its coefficient: |β|! α! / β!. Zero for an odd
// entry.
Extended radial_weight(std::span<const std::int32_t> alpha) {
  Extended weight = 1;
  int half_order = 0;
  for (const int entry : alpha) {
    for (int n = 2; n <= entry; n += 2) {
      weight *= 2 * (n - 1) * ++half_order;
    }
    weight *= entry % 2 == 0 ? 1 : 0;
  }
  return weight;
}

}  // namespace

double ShapeOperator::index_count(std::span<const std::int32_t> m, int order) {
  return count_multi_indices(raised_by(m, order), total_of(m) + order);
}

ShapeOperator::ShapeOperator(const Body& source, const Body& target, std::span<const std::int32_t> m,
                             int order)
    : order_(order),
      derivative_order_(total_of(m)),
      unit_(order > 0 ? contact_distance(source, target) : 1),
      indices_(raised_by(m, order), order + derivative_order_),
      radial_moments_(order / 2 + 1) {
  const int stride = source.is_even() && target.is_even() ? 2 : 1;
  const MultiIndexSet strided = MultiIndexSet::up_to_order(source.dimension(), order / stride);
  const SeriesProduct product(strided, moments_of(source, strided, stride, unit_, true),
                              moments_of(target, strided, stride, unit_, false));
  std::vector<std::int32_t> alpha(m.size());
  for (int index = 0; index < strided.size(); ++index) {
    const Extended coefficient = product.coefficient(index);
    if (coefficient == 0) {
      continue;
    }
    const int degree = stride * strided.degree(index);
    std::ranges::transform(strided[index], alpha.begin(), [&](int entry) { return stride * entry; });
    radial_moments_[degree / 2] += radial_weight(alpha) * coefficient;
    std::ranges::transform(alpha, m, alpha.begin(), std::plus{});
    const int shifted = indices_.index_of(alpha);
    terms_.push_back({shifted, degree, coefficient, coefficient * indices_.factorial(shifted)});
  }
  std::ranges::sort(terms_, std::greater{},
                    [](const Term& term) { return std::pair(term.order, term.index); });
}

Estimate ShapeOperator::on_power_law(ExtendedComplex nu, std::span<const Extended> x, int lowest,
                                     int order) const {
  const Extended distance = length_of(x);
  std::vector<Extended> direction(x.size());
  std::ranges::transform(x, direction.begin(), [&](Extended entry) { return entry / distance; });
  const Extended ratio = unit_ / distance;
  const auto applied = [&]<class Scalar>(Scalar exponent) {
    RadialTaylor<Scalar> taylor(indices_, 1);
    taylor.power(GammaOrder<Scalar>::half_of(exponent), direction, order + derivative_order_);
    Estimate sum;
    int current = order;
    for (const Term& term : terms_) {
      for (; current > term.order; --current) {
        sum = {sum.value * ratio, sum.error * ratio};
      }
      if (term.order == current && current >= lowest) {
        const auto value = term.taylor_coefficient * taylor.coefficient(term.index);
        sum += {value, (current + 1) * magnitude(value)};
      }
    }
    return sum;
  };
  Estimate sum = nu.imag() == 0 ? applied(nu.real()) : applied(nu);
  sum.error *= (2 + derivative_order_ + magnitude(nu)) * extended_epsilon;
  return power_of(distance, -nu - static_cast<Extended>(derivative_order_)) * sum;
}

Extended ShapeOperator::radial_moment(int k) const {
  // The means fall with k, since |y| never exceeds the contact distance.
  return std::abs(radial_moments_[std::min(k, order_) / 2]);
}

}  // namespace zetamag
