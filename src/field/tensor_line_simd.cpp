#include "field/tensor_line.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/tensor_line_simd.cpp"
#include "support/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace zetamag::field::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// One tensor entry for both parts of each complex number in a vector. The next number's is `step` further
/// on. Broadcasts cost a fraction of a permutation across a vector's halves.
template <class D>
HWY_INLINE hn::Vec<D> load_twice(D d, const double* entry, std::int64_t step) {
  if constexpr (hn::MaxLanes(D()) == 4) {
    // Found through its arguments, since the scalar target lacks it.
    return ConcatUpperLower(d, hn::Set(d, entry[step]), hn::Set(d, entry[0]));
  } else {
    return hn::Set(d, entry[0]);
  }
}

/// Works on the real and imaginary parts from `part` up to `end` as far as whole vectors reach, and returns
/// where it stopped. Frequency k takes tensor k, or tensor `mirror` − k if that is not 0.
template <bool Add, class D>
HWY_INLINE std::int64_t multiply_parts(D d, TensorLine tensors, std::int64_t mirror, std::int64_t part,
                                       std::int64_t end, VectorLine from, VectorLine to) {
  constexpr std::int64_t lanes = hn::MaxLanes(D());
  const std::int64_t step = mirror == 0 ? 1 : -1;
  for (; part + lanes <= end; part += lanes) {
    const double* tensor = tensors.values + mirror + step * (part >> 1);
    hn::Vec<D> n[6];
    for (int c = 0; c < 6; ++c) {
      n[c] =
          hn::Mul(hn::Set(d, tensors.factors[c]), load_twice(d, tensor + c * tensors.component_pitch, step));
    }
    hn::Vec<D> m[3];
    for (int c = 0; c < 3; ++c) {
      m[c] = hn::LoadU(d, parts(from.values + c * from.component_pitch) + part);
    }
    constexpr int matrix[3][3] = {{0, 3, 4}, {3, 1, 5}, {4, 5, 2}};
    for (int c = 0; c < 3; ++c) {
      double* target = parts(to.values + c * to.component_pitch) + part;
      auto product = hn::Mul(n[matrix[c][0]], m[0]);
      product = hn::MulAdd(n[matrix[c][1]], m[1], product);
      product = hn::MulAdd(n[matrix[c][2]], m[2], product);
      hn::StoreU(Add ? hn::Add(product, hn::LoadU(d, target)) : product, d, target);
    }
  }
  return part;
}

template <bool Add>
HWY_INLINE void multiply_range(const TensorLine& tensors, std::int64_t mirror, std::int64_t begin,
                               std::int64_t end, const VectorLine& from, const VectorLine& to) {
  const hn::CappedTag<double, 4> wide;
  const hn::CappedTag<double, 2> narrow;
  const std::int64_t rest = multiply_parts<Add>(wide, tensors, mirror, 2 * begin, 2 * end, from, to);
  multiply_parts<Add>(narrow, tensors, mirror, rest, 2 * end, from, to);
}

template <bool Add>
void multiply_line(TensorLine tensors, const Frequencies& frequencies, const VectorLine& from,
                   const VectorLine& to) {
  multiply_range<Add>(tensors, 0, 0, frequencies.stored, from, to);
  tensors.reflect(frequencies.direction);
  multiply_range<Add>(tensors, frequencies.count, frequencies.stored, frequencies.count, from, to);
}

void multiply(const TensorLine& tensors, const Frequencies& frequencies, const VectorLine& vectors) {
  multiply_line<false>(tensors, frequencies, vectors, vectors);
}

void multiply_add(const TensorLine& tensors, const Frequencies& frequencies, const VectorLine& vectors,
                  const VectorLine& sums) {
  multiply_line<true>(tensors, frequencies, vectors, sums);
}

}  // namespace
}  // namespace zetamag::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zetamag::field {

HWY_EXPORT(multiply);
HWY_EXPORT(multiply_add);

void multiply(const TensorLine& tensors, const Frequencies& frequencies, const VectorLine& vectors) {
  HWY_DYNAMIC_DISPATCH(multiply)(tensors, frequencies, vectors);
}

void multiply_add(const TensorLine& tensors, const Frequencies& frequencies, const VectorLine& vectors,
                  const VectorLine& sums) {
  HWY_DYNAMIC_DISPATCH(multiply_add)(tensors, frequencies, vectors, sums);
}

}  // namespace zetamag::field
#endif
