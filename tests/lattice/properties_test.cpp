// Identities between sums, on seeded random lattices.

#include <algorithm>
#include <numeric>
#include <random>

#include "lattice/set_zeta.hpp"
#include "lattice/splitting.hpp"
#include "tests/lattice/lattice_call.hpp"

namespace zetamag::test {
namespace {

/// Lengths are multiples of 2⁻¹⁰, so that sums and integer multiples of them are exact.
class RandomCase {
 public:
  explicit RandomCase(int seed) : random_(seed), n(1 + seed % 3), d(n + seed / 3 % 2), alpha(d) {
    for (int i = 0; i < n * n; ++i) {
      vectors.push_back((i % (n + 1) == 0 ? 1 : 0) + length(0.25));
    }
    for (int axis = 0; axis < d; ++axis) {
      r.push_back(length(0.5));
      k.push_back(length(0.5));
      alpha[axis] = integer(0, 2);
      order += alpha[axis];
    }
    nu = {4 + length(8) + 0x1p-12, seed % 4 == 0 ? length(8) : 0};
  }

  int integer(int least, int most) { return std::uniform_int_distribution(least, most)(random_); }
  double length(double most) {
    return integer(static_cast<int>(-1024 * most), static_cast<int>(1024 * most)) / 1024.0;
  }

  [[nodiscard]] TestLattice lattice() const { return {d, n, vectors}; }

  /// The size of the terms one spacing away, to judge a value that happens to be small.
  [[nodiscard]] long double scale(int extra_order = 0) const {
    const double first = std::max(1.0, std::abs(nu));
    return std::tgamma(first + order + extra_order) / std::tgamma(first);
  }

 private:
  std::mt19937 random_;

 public:
  int n;
  int d;
  Orders alpha;
  int order = 0;
  std::vector<double> vectors;
  Point r;
  Point k;
  Complex nu;
};

template <class Property>
void for_random_cases(const Property& property) {
  for (int seed = 0; seed < 36; ++seed) {
    SCOPED_TRACE(testing::Message() << "seed " << seed);
    RandomCase drawn(seed);
    property(drawn);
  }
}

Point times(Point point, double factor) {
  for (double& entry : point) {
    entry *= factor;
  }
  return point;
}

TEST(LatticeSums, DoNotDependOnTheBasis) {
  for_random_cases([](RandomCase& c) {
    // The last vector gains up to a million of the first, and a point's first coordinate makes up for that.
    const int shear = c.n > 1 ? c.integer(-1000000, 1000000) : 0;
    std::vector<double> skew = c.vectors;
    for (int axis = 0; axis < c.n; ++axis) {
      skew[(c.n - 1) * c.n + axis] += shear * c.vectors[axis];
    }
    const Excluded excluded(c.n, 1);
    Excluded skew_excluded = excluded;
    skew_excluded[0] -= shear;
    const TestLattice other(c.d, c.n, skew);
    EXPECT_TRUE(near(other.zeta(c.nu, c.alpha, c.r, skew_excluded),
                     c.lattice().zeta(c.nu, c.alpha, c.r, excluded), 1e-14, c.scale()));
    EXPECT_TRUE(near(other.epstein(c.nu, c.r, c.k), c.lattice().epstein(c.nu, c.r, c.k), 1e-14, 1));
  });
}

TEST(LatticeSums, ArePeriodic) {
  for_random_cases([](RandomCase& c) {
    Point moved = c.r;
    Excluded cell(c.n);
    long double turns = 0;
    for (int i = 0; i < c.n; ++i) {
      cell[i] = c.integer(-100000000, 100000000);
      for (int axis = 0; axis < c.n; ++axis) {
        const double step = static_cast<double>(cell[i]) * c.vectors[i * c.n + axis];
        moved[axis] += step;
        turns += std::fmod(step * c.k[axis], 1.0);
      }
    }
    const TestLattice lattice = c.lattice();
    EXPECT_TRUE(near(lattice.zeta(c.nu, c.alpha, moved, cell),
                     lattice.zeta(c.nu, c.alpha, c.r, Excluded(c.n)), 1e-14, c.scale()));
    EXPECT_TRUE(near(lattice.epstein(c.nu, moved, c.k),
                     std::polar(1.0L, -2 * extended_pi * turns) * Exact{lattice.epstein(c.nu, c.r, c.k)},
                     1e-14, 1));
  });
}

TEST(LatticeSums, ScaleWithTheUnit) {
  for_random_cases([](RandomCase& c) {
    const double unit = std::ldexp(3, c.integer(-34, 30));
    const TestLattice scaled(c.d, c.n, times(c.vectors, unit));
    const Exact factor = std::pow(Exact{unit}, -Exact{c.nu} - static_cast<long double>(c.order));
    // The term of the origin, which the nearest term is at least.
    const double square = std::inner_product(c.r.begin(), c.r.end(), c.r.begin(), 0.0);
    const long double term = c.scale() * std::pow(square, -(c.nu.real() + c.order) / 2);
    EXPECT_TRUE(near(scaled.zeta(c.nu, c.alpha, times(c.r, unit)),
                     factor * Exact{c.lattice().zeta(c.nu, c.alpha, c.r)}, 1e-14, term * std::abs(factor)));
  });
}

TEST(SetZeta, ItsLaplacianRaisesTheExponentByTwo) {
  for_random_cases([](RandomCase& c) {
    const TestLattice lattice = c.lattice();
    const Excluded excluded = lattice.block(c.integer(-1, 1));
    Complex laplacian = 0;
    long double size = c.scale(2);
    for (int axis = 0; axis < c.d; ++axis) {
      Orders raised = c.alpha;
      raised[axis] += 2;
      const Complex term = lattice.zeta(c.nu, raised, c.r, excluded);
      laplacian += term;
      size = std::max<long double>(size, std::abs(term));
    }
    EXPECT_TRUE(near(laplacian,
                     c.nu * (c.nu + 2.0 - 1.0 * c.d) * lattice.zeta(c.nu + 2.0, c.alpha, c.r, excluded),
                     2e-14, size));
  });
}

/// Both sides of the functional equation, for a diagonal basis of powers of two.
void expect_functional_equation(const Point& edges, double nu, const Point& r, const Point& k,
                                long double scale) {
  const auto n = static_cast<int>(edges.size());
  std::vector<double> vectors(edges.size() * n);
  std::vector<double> dual = vectors;
  Exact factor = std::pow(extended_pi, nu - n / 2.0L) * std::tgamma((n - nu) / 2.0L) / std::tgamma(nu / 2.0L);
  for (int i = 0; i < n; ++i) {
    vectors[i * n + i] = edges[i];
    dual[i * n + i] = 1 / edges[i];
    factor *= std::polar(1.0L / edges[i], -2 * extended_pi * r[i] * k[i]);
  }
  const Exact reflected = TestLattice(n, n, dual).epstein(n - nu, times(k, -1), r);
  EXPECT_TRUE(near(TestLattice(n, n, vectors).epstein(nu, r, k), factor * reflected, 2e-14, scale)) << nu;
}

TEST(EpsteinZeta, ObeysTheFunctionalEquation) {
  for (const double nu : {-20.5, -3.25, 0.75, 7.5}) {
    expect_functional_equation({1}, nu, {0.3}, {0.15}, 1);
    expect_functional_equation({1, 2, 0.5}, nu, {0.3, -0.7, 0.1}, {0.2, 0.1, 0.9}, 1);
    expect_functional_equation({1, 0x1p20}, nu, {0.3, 0.1}, {0.2, 0}, 1);
    expect_functional_equation({1, 1, 0x1p12}, nu, {0.3, 0.2, 1500}, {1e-4, -5e-5, 1e-4}, 0);
  }
}

// A sublattice has another λ and other cutoffs, so this shows that the sum depends on none of them.
TEST(SetZeta, IsTheSumOverTheCosetsOfASublattice) {
  for_random_cases([](RandomCase& c) {
    constexpr int cosets = 5;
    std::vector<double> sparse = c.vectors;
    for (int axis = 0; axis < c.n; ++axis) {
      sparse[axis] *= cosets;
    }
    const TestLattice sublattice(c.d, c.n, sparse);
    Complex sum = 0;
    long double size = c.scale();
    for (int coset = 0; coset < cosets; ++coset) {
      Point moved = c.r;
      for (int axis = 0; axis < c.n; ++axis) {
        moved[axis] -= coset * c.vectors[axis];
      }
      const Complex term = sublattice.zeta(c.nu, c.alpha, moved);
      sum += term;
      size = std::max<long double>(size, std::abs(term));
    }
    EXPECT_TRUE(near(c.lattice().zeta(c.nu, c.alpha, c.r), sum, 2e-14, size));
  });
}

// λ grows with the block that is left out, here to over three times its first value.
TEST(SetZeta, DoesNotDependOnTheSplittingWidth) {
  const Lattice lattice(3, 2, std::vector{1.0, 0.0, 0.25, 1.0});
  const Lattice single(3, 0, {});
  const MultiIndexSet indices = MultiIndexSet::up_to_order(3, 4);
  const Vector point = {0.3L, 0.2L, 0.4L};
  const auto whole = set_zeta_derivatives(lattice, 1.5L, indices, {}, point, Precision::extended);
  std::vector<Extended> parts(indices.size());
  std::vector<Coordinates> block;
  lattice.for_each_within(point, 7, [&](const Coordinates& z, const Vector& offset) {
    block.push_back(z);
    const auto term = set_zeta_derivatives(single, 1.5L, indices, {}, offset, Precision::extended);
    std::transform(parts.begin(), parts.end(), term.values.begin(), parts.begin(), std::plus{});
  });
  const auto rest = set_zeta_derivatives(lattice, 1.5L, indices, PointSet(block), point, Precision::extended);
  const auto steepness_at = [&](Extended nearest) {
    return Splitting(lattice, {.nu = 1.5L, .order = 4, .nearest = nearest, .nearest_wave = 1}, aim<Extended>)
        .steepness;
  };
  ASSERT_GT(steepness_at(0.54L), 3 * steepness_at(7));
  for (int index = 0; index < indices.size(); ++index) {
    EXPECT_LE(std::abs(parts[index] + rest.values[index] - whole.values[index]),
              2e-17L * whole.scales[indices.degree(index)])
        << index;
  }
}

TEST(SetZeta, AllDerivativesAgreeWithSingleOnes) {
  constexpr int order = 20;
  const TestLattice lattice(3, 2, {1, 0, 0.5, 0.875});
  const Excluded block = lattice.block(1);
  const Point r = {0.3, 0.1, 0.4};
  int64_t count = 0;
  ok(zetamag_multi_index_count(3, order, &count));
  ASSERT_EQ(count, 1771);
  Orders alphas(3 * count);
  ok(zetamag_multi_indices(3, order, alphas.data(), std::ssize(alphas)));
  Complex nu(2.5, 1);
  std::vector<double> real(count);
  std::vector<Complex> complex(count);
  ok(zetamag_set_zeta_derivatives(lattice, nu.real(), order, 9, block.data(), r.data(), nullptr, real.data(),
                                  count));
  ok(zetamag_set_zeta_derivatives_complex(lattice, TestLattice::parts(nu), order, 9, block.data(), r.data(),
                                          nullptr, TestLattice::parts(complex[0]), 2 * count));
  for (int64_t index = 0; index < count; index += 59) {
    const Orders alpha(alphas.begin() + 3 * index, alphas.begin() + 3 * index + 3);
    EXPECT_TRUE(near(real[index], lattice.zeta(nu.real(), alpha, r, block), 1e-13)) << index;
    EXPECT_TRUE(near(complex[index], lattice.zeta(nu, alpha, r, block), 1e-13)) << index;
  }
}

TEST(SetZeta, LeavesOutAPointOnceAndTheOneThatItIsOn) {
  const TestLattice lattice(2, 2, {1, 0.2, 0.3, 1.1});
  const Complex want = lattice.zeta(3, {2, 0}, {0, 0}, {1, 0});
  EXPECT_EQ(lattice.zeta(3, {2, 0}, {0, 0}, {1, 0, 1, 0}), want);
  EXPECT_TRUE(near(lattice.zeta(3, {2, 0}, {0, 0}, {0, 0, 1, 0}), want));
  EXPECT_TRUE(near(lattice.zeta(3, {2, 0}, {3 + 7 * 0.3, 3 * 0.2 + 7 * 1.1}, {4, 7}), want));
  // Beside an excluded point nothing cancels.
  EXPECT_TRUE(near(lattice.zeta(3, {2, 0}, {1e-30, 0}, {0, 0, 1, 0}), want));
}

TEST(SetZeta, IsBitForBitTheSameOnAnyThreads) {
  const TestLattice lattice(3, 2, {1, 0, 0.5, 0.875});
  constexpr int64_t count = 100;
  RandomCase drawn(0);
  Point points(3 * count);
  std::generate(points.begin(), points.end(), [&] { return drawn.length(3); });
  const auto batch = [&](int threads) {
    const Options options;
    ok(zetamag_options_set_threads(options, threads));
    std::vector<double> values(count);
    ok(zetamag_set_zeta(lattice, 1, Orders{0, 1, 1}.data(), 0, nullptr, count, points.data(), options,
                        values.data()));
    return values;
  };
  EXPECT_EQ(batch(1), batch(3));
  EXPECT_EQ(batch(3).back(), lattice.zeta(1, {0, 1, 1}, {points.end() - 3, points.end()}));
}

}  // namespace
}  // namespace zetamag::test
