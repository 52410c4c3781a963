#pragma once

// A power law is an integral over Gaussians: |x|^−ν = 2/Γ(ν/2) ∫ τ^−ν exp(−x²/τ²) dτ/τ. With y = x/τ, the
// integrand of a derivative m falls like y^degree exp(−y²), where the degree is ν + 2|m|. These functions
// give the trapezoid rule in ln τ for it. The degree must be from 2 to a few hundred, and the tolerance below
// 1e-16.

namespace zetamag {

/// The step that keeps the relative error within the tolerance.
double trapezoid_step(double degree, double tolerance);

/// The y beyond which a node's share of the integral is below the tolerance.
double gaussian_cutoff(double degree, double step, double tolerance);

}  // namespace zetamag
