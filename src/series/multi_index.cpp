#include "series/multi_index.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace zetamag {
namespace {

// Keeps the set and a few tables over it within 200 MB.
constexpr std::int64_t most_indices = std::int64_t{1} << 20;

constexpr auto factorials = [] {
  std::array<Extended, max_series_order + 1> table{1};
  for (int j = 1; j <= max_series_order; ++j) {
    table[j] = table[j - 1] * j;
  }
  return table;
}();

}  // namespace

int checked_total_order(std::string_view name, std::span<const std::int32_t> alpha) {
  int total = 0;
  for (int axis = 0; axis < std::ssize(alpha); ++axis) {
    if (alpha[axis] < 0 || alpha[axis] > max_order) {
      require_count(entry_name(name, axis), alpha[axis], 0, max_order);
    }
    total += alpha[axis];
  }
  if (total > max_order) {
    fail(Status::past_limit, "the entries of ", name, " add up to ", total,
         "; the total order must be at most ", max_order);
  }
  return total;
}

double count_multi_indices(std::span<const std::int32_t> highest, int order) {
  std::vector<double> of_degree(order + 1);
  of_degree[0] = 1;
  // Each axis multiplies the generating polynomial by (1 − t^(top + 1)) / (1 − t).
  for (const int top : highest) {
    std::partial_sum(of_degree.begin(), of_degree.end(), of_degree.begin());
    for (int degree = order; degree > top; --degree) {
      of_degree[degree] -= of_degree[degree - top - 1];
    }
  }
  return std::accumulate(of_degree.begin(), of_degree.end(), 0.0);
}

MultiIndexSet::MultiIndexSet(std::span<const std::int32_t> highest, int order)
    : highest_(highest.begin(), highest.end()), order_(order) {
  require_count("order", order, 0, max_series_order);
  for (std::int32_t& top : highest_) {
    top = std::min(top, order);
  }
  order_ = std::min(order, std::accumulate(highest_.begin(), highest_.end(), 0));
  const auto count = static_cast<std::int64_t>(count_multi_indices(highest_, order_));
  if (count > most_indices) {
    fail(Status::too_much_work, "order ", order_, " in ", dimension(), " dimensions takes ", count,
         " derivatives; at most ", most_indices, " are allowed");
  }
  entries_.reserve(count * highest_.size());
  degrees_.reserve(count);
  list_entries();
  link_entries();
}

MultiIndexSet MultiIndexSet::up_to_order(int dimension, int order) {
  return {std::vector<std::int32_t>(dimension, order), order};
}

MultiIndexSet MultiIndexSet::below(std::span<const std::int32_t> alpha) {
  return {alpha, std::accumulate(alpha.begin(), alpha.end(), 0)};
}

void MultiIndexSet::list_entries() {
  std::array<std::int32_t, max_dimension> alpha{};
  for (int degree = 0;; ++degree) {
    entries_.insert(entries_.end(), alpha.begin(), alpha.begin() + dimension());
    degrees_.push_back(degree);
    int axis = dimension() - 1;
    for (; axis >= 0 && (degree == order_ || alpha[axis] == highest_[axis]); --axis) {
      degree -= alpha[axis];
      alpha[axis] = 0;
    }
    if (axis < 0) {
      return;
    }
    ++alpha[axis];
  }
}

void MultiIndexSet::link_entries() {
  lowered_.assign(highest_.size() * (size() + 1), size());
  // Lowering keeps the order, so one pass along each axis finds every partner.
  for (int axis = 0; axis < dimension(); ++axis) {
    int partner = 0;
    for (int index = 0; index < size(); ++index) {
      if ((*this)[index][axis] > 0) {
        while (degree(partner) == order_ || (*this)[partner][axis] == highest_[axis]) {
          ++partner;
        }
        lowered_[highest_.size() * index + axis] = partner++;
      }
    }
  }
}

int MultiIndexSet::index_of(std::span<const std::int32_t> alpha) const {
  int low = 0;
  for (int high = size() - 1; low < high;) {
    const int middle = (low + high) / 2;
    const std::span<const std::int32_t> entry = (*this)[middle];
    if (std::lexicographical_compare(entry.begin(), entry.end(), alpha.begin(), alpha.end())) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

Extended MultiIndexSet::factorial(int index) const {
  Extended product = 1;
  for (const int entry : (*this)[index]) {
    product *= factorials[entry];
  }
  return product;
}

}  // namespace zetamag
