#pragma once

#include <cstdint>
#include <span>

// The Crandall functions and the incomplete Bessel function, as the caller sees them: checked, in ν and
// lengths, and rounded to double. Derivatives are with respect to the vector r.

namespace zetamag {

double upper_crandall(double nu, double r);
double lower_crandall(double nu, double r);
double incomplete_bessel(double nu, double k, double r);

double upper_crandall(double nu, std::span<const std::int32_t> alpha, std::span<const double> r);
double lower_crandall(double nu, std::span<const std::int32_t> alpha, std::span<const double> r);
double incomplete_bessel(double nu, double k, std::span<const std::int32_t> alpha, std::span<const double> r);

}  // namespace zetamag
