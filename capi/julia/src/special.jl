scalar(call, arguments...) = output(value -> call(arguments..., value), Float64)

derivative_arguments(alpha, r) =
    length(r), vector(Int32, "alpha", alpha, length(r)), vector(Float64, "r", r, length(r))

"""
    upper_crandall(nu, r)
    upper_crandall(nu, alpha, r)

The upper Crandall function Γ(ν/2, πr²) / (πr²)^(ν/2), or its derivative of the orders `alpha` by the vector `r`.
"""
upper_crandall(nu::Real, r::Real) = scalar(Plain.zetamag_upper_crandall, nu, r)
upper_crandall(nu::Real, alpha, r) =
    scalar(Plain.zetamag_upper_crandall_derivative, nu, derivative_arguments(alpha, r)...)

"""
    lower_crandall(nu, r)
    lower_crandall(nu, alpha, r)

The lower Crandall function γ(ν/2, πr²) / (πr²)^(ν/2), or its derivative of the orders `alpha` by the vector `r`.
"""
lower_crandall(nu::Real, r::Real) = scalar(Plain.zetamag_lower_crandall, nu, r)
lower_crandall(nu::Real, alpha, r) =
    scalar(Plain.zetamag_lower_crandall_derivative, nu, derivative_arguments(alpha, r)...)

"""
    incomplete_bessel(nu, k, r)
    incomplete_bessel(nu, k, alpha, r)

The function 2 ∫₀¹ t^−ν exp(−πk²/t² − πr²t²) dt/t, or its derivative of the orders `alpha` by the vector `r`.
"""
incomplete_bessel(nu::Real, k::Real, r::Real) = scalar(Plain.zetamag_incomplete_bessel, nu, k, r)
incomplete_bessel(nu::Real, k::Real, alpha, r) =
    scalar(Plain.zetamag_incomplete_bessel_derivative, nu, k, derivative_arguments(alpha, r)...)
