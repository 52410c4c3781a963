#include <algorithm>
#include <cstring>

#include "field/row_pairs.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "field/row_pairs_simd.cpp"
#include "support/simd.hpp"

HWY_BEFORE_NAMESPACE();
namespace zetamag::field::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

using Wide = hn::ScalableTag<double>;
using Single = hn::CappedTag<double, 1>;

/// How many of a row's values whole vectors cover.
std::int64_t wide_count(std::int64_t count, std::int64_t step) {
  return step == 1 ? count - count % static_cast<std::int64_t>(hn::Lanes(Wide())) : 0;
}

// One lane needs no interleaving, and gcc 12 never finishes compiling it for NEON.
template <class D>
HWY_INLINE void store_pairs(D d, hn::Vec<D> real, hn::Vec<D> imaginary, double* pairs) {
  if constexpr (hn::MaxLanes(D()) == 1) {
    hn::StoreU(real, d, pairs);
    hn::StoreU(imaginary, d, pairs + 1);
  } else {
    hn::StoreInterleaved2(real, imaginary, d, pairs);
  }
}

template <class D>
HWY_INLINE void load_pairs(D d, const double* pairs, hn::Vec<D>& real, hn::Vec<D>& imaginary) {
  if constexpr (hn::MaxLanes(D()) == 1) {
    real = hn::LoadU(d, pairs);
    imaginary = hn::LoadU(d, pairs + 1);
  } else {
    hn::LoadInterleaved2(d, pairs, real, imaginary);
  }
}

template <class D>
HWY_INLINE bool join_range(D d, RowPair<const double> rows, RowPair<const double> factors, std::int64_t begin,
                           std::int64_t end, double* line) {
  const auto limit = hn::Set(d, largest_magnetization);
  auto within = hn::Eq(limit, limit);
  for (std::int64_t i = begin; i < end; i += hn::Lanes(d)) {
    auto real = hn::LoadU(d, rows.real + i * rows.step);
    auto imaginary = hn::LoadU(d, rows.imaginary + i * rows.step);
    if (factors.real != nullptr) {
      real = hn::Mul(real, hn::LoadU(d, factors.real + i * factors.step));
      imaginary = hn::Mul(imaginary, hn::LoadU(d, factors.imaginary + i * factors.step));
    }
    within = hn::And(within, hn::And(hn::Le(hn::Abs(real), limit), hn::Le(hn::Abs(imaginary), limit)));
    store_pairs(d, real, imaginary, line + 2 * i);
  }
  return hn::AllTrue(d, within);
}

bool join_rows(const RowPair<const double>& rows, const RowPair<const double>& factors, std::int64_t count,
               double* line) {
  const std::int64_t wide = wide_count(count, rows.step);
  const bool start_within = join_range(Wide(), rows, factors, 0, wide, line);
  return join_range(Single(), rows, factors, wide, count, line) && start_within;
}

template <class D>
HWY_INLINE void separate_range(D d, const double* line, std::int64_t begin, std::int64_t end,
                               RowPair<double> rows) {
  for (std::int64_t i = begin; i < end; i += hn::Lanes(d)) {
    hn::Vec<D> real;
    hn::Vec<D> imaginary;
    load_pairs(d, line + 2 * i, real, imaginary);
    hn::StoreU(imaginary, d, rows.imaginary + i * rows.step);
    hn::StoreU(real, d, rows.real + i * rows.step);
  }
}

void separate_rows(const double* line, std::int64_t count, const RowPair<double>& rows) {
  const std::int64_t wide = wide_count(count, rows.step);
  separate_range(Wide(), line, 0, wide, rows);
  separate_range(Single(), line, wide, count, rows);
}

/// A complex number in one register. Compilers take a std::complex apart, which doubles the loads and stores.
using Parts = double __attribute__((vector_size(sizeof(Complex))));

HWY_INLINE Parts load(const Complex* from) {
  Parts value;
  std::memcpy(&value, parts(from), sizeof value);
  return value;
}

HWY_INLINE void store(Parts value, Complex* to) { std::memcpy(parts(to), &value, sizeof value); }

HWY_INLINE Parts conjugate(Parts z) { return Parts{1, -1} * z; }

HWY_INLINE Parts times_i(Parts z) { return Parts{-1, 1} * Parts{z[1], z[0]}; }

/// Each frequency lies on another page, where no hardware prefetcher follows.
HWY_INLINE void prefetch_ahead(const Complex* spectra, std::int64_t pitch, std::int64_t rows,
                               std::int64_t left) {
  constexpr std::int64_t ahead = 8;  // Measured: enough to cover the way from the level-3 cache.
  for (std::int64_t row = 0; left > ahead && row < rows; row += complex_per_cache_line) {
    hwy::Prefetch(spectra + ahead * pitch + row);
  }
}

// The batch is copied, or each store would force its members to be read again.
void split_spectra(RowBatch batch, TransformAxis axis, Complex* HWY_RESTRICT spectra, std::int64_t pitch) {
  const std::int64_t lines = batch.line_count();
  for (std::int64_t k = 0; k < axis.half(); ++k, spectra += pitch) {
    prefetch_ahead(spectra, pitch, batch.rows, axis.half() - k);
    const std::int64_t opposite = k == 0 ? 0 : axis.padded - k;
    for (std::int64_t line = 0; line < lines; ++line) {
      const Parts plus = 0.5 * load(batch.lines + line * batch.pitch + k);
      const Parts minus = Parts{0.5, -0.5} * load(batch.lines + line * batch.pitch + opposite);
      store(plus + minus, spectra + 2 * line);
      store(times_i(minus - plus), spectra + 2 * line + 1);
    }
  }
}

void merge_spectra(const Complex* HWY_RESTRICT spectra, std::int64_t pitch, TransformAxis axis,
                   RowBatch batch) {
  const std::int64_t lines = batch.line_count();
  for (std::int64_t k = 0; k < axis.half(); ++k, spectra += pitch) {
    prefetch_ahead(spectra, pitch, batch.rows, axis.half() - k);
    const std::int64_t opposite = k == 0 ? 0 : axis.padded - k;
    for (std::int64_t line = 0; line < lines; ++line) {
      const Parts real = load(spectra + 2 * line);
      const Parts imaginary = times_i(load(spectra + 2 * line + 1));
      store(conjugate(real - imaginary), batch.lines + line * batch.pitch + opposite);
      store(real + imaginary, batch.lines + line * batch.pitch + k);
    }
  }
}

}  // namespace
}  // namespace zetamag::field::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace zetamag::field {

HWY_EXPORT(join_rows);
HWY_EXPORT(separate_rows);
HWY_EXPORT(split_spectra);
HWY_EXPORT(merge_spectra);

bool join_rows(const RowPair<const double>& rows, const RowPair<const double>& factors, std::int64_t count,
               double* line) {
  return HWY_DYNAMIC_DISPATCH(join_rows)(rows, factors, count, line);
}

void separate_rows(const double* line, std::int64_t count, const RowPair<double>& rows) {
  HWY_DYNAMIC_DISPATCH(separate_rows)(line, count, rows);
}

void split_spectra(const RowBatch& batch, const TransformAxis& axis, Complex* spectra, std::int64_t pitch) {
  HWY_DYNAMIC_DISPATCH(split_spectra)(batch, axis, spectra, pitch);
}

void merge_spectra(const Complex* spectra, std::int64_t pitch, const TransformAxis& axis,
                   const RowBatch& batch) {
  HWY_DYNAMIC_DISPATCH(merge_spectra)(spectra, pitch, axis, batch);
}

}  // namespace zetamag::field
#endif
