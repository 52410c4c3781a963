!> The Crandall functions and the incomplete Bessel function. With a vector `r` and the orders `alpha` before it,
!> each gives that derivative by r.
module zetamag_special_module
  use, intrinsic :: iso_c_binding
  use zetamag_plain
  use zetamag_status_module
  implicit none
  private
  public :: zm_upper_crandall, zm_lower_crandall, zm_incomplete_bessel

  interface zm_upper_crandall
    module procedure upper_crandall, upper_crandall_derivative
  end interface

  interface zm_lower_crandall
    module procedure lower_crandall, lower_crandall_derivative
  end interface

  interface zm_incomplete_bessel
    module procedure incomplete_bessel, incomplete_bessel_derivative
  end interface

contains

  subroutine upper_crandall(nu, r, value, stat, errmsg)
    real(c_double), intent(in) :: nu, r
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check(zetamag_upper_crandall(nu, r, value))
    call s%report(stat, errmsg)
  end subroutine

  subroutine upper_crandall_derivative(nu, alpha, r, value, stat, errmsg)
    real(c_double), intent(in) :: nu, r(:)
    integer, intent(in) :: alpha(:)
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check_size("size(alpha)", size(alpha), size(r))
    if (s%ok()) call s%check(zetamag_upper_crandall_derivative( &
                             nu, size(r, kind=c_int32_t), int(alpha, c_int32_t), r, value))
    call s%report(stat, errmsg)
  end subroutine

  subroutine lower_crandall(nu, r, value, stat, errmsg)
    real(c_double), intent(in) :: nu, r
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check(zetamag_lower_crandall(nu, r, value))
    call s%report(stat, errmsg)
  end subroutine

  subroutine lower_crandall_derivative(nu, alpha, r, value, stat, errmsg)
    real(c_double), intent(in) :: nu, r(:)
    integer, intent(in) :: alpha(:)
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check_size("size(alpha)", size(alpha), size(r))
    if (s%ok()) call s%check(zetamag_lower_crandall_derivative( &
                             nu, size(r, kind=c_int32_t), int(alpha, c_int32_t), r, value))
    call s%report(stat, errmsg)
  end subroutine

  subroutine incomplete_bessel(nu, k, r, value, stat, errmsg)
    real(c_double), intent(in) :: nu, k, r
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check(zetamag_incomplete_bessel(nu, k, r, value))
    call s%report(stat, errmsg)
  end subroutine

  subroutine incomplete_bessel_derivative(nu, k, alpha, r, value, stat, errmsg)
    real(c_double), intent(in) :: nu, k, r(:)
    integer, intent(in) :: alpha(:)
    real(c_double), intent(inout) :: value
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check_size("size(alpha)", size(alpha), size(r))
    if (s%ok()) call s%check(zetamag_incomplete_bessel_derivative( &
                             nu, k, size(r, kind=c_int32_t), int(alpha, c_int32_t), r, value))
    call s%report(stat, errmsg)
  end subroutine
end module
