module checks
  use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32
  implicit none

  real(dp), parameter :: pi = acos(-1.0_dp)
  integer, parameter :: cells(3) = [4, 3, 2]
  real(dp), parameter :: edges(3) = [1, 2, 3], cube(3) = 1
  logical, parameter :: open(3) = .false., film(3) = [.true., .true., .false.]
  ! D_z of cubes on a square lattice, two edges apart, from arXiv:2509.26274.
  real(dp), parameter :: published_factor = 0.42220496345400017334_dp
  ! N_xx of a 1 × 2 × 3 cell.
  real(dp), parameter :: brick_factor = 0.5387903059237144_dp

contains

  subroutine expect(what, condition)
    character(len=*), intent(in) :: what
    logical, intent(in) :: condition
    if (condition) return
    print '("failed: ", a)', what
    error stop 1
  end subroutine

  subroutine expect_close(what, actual, expected)
    character(len=*), intent(in) :: what
    real(dp), intent(in) :: actual(:), expected(:)
    call expect(what//": size", size(actual) == size(expected))
    call expect(what, all(abs(actual - expected) <= 1e-13_dp*maxval(abs(expected))))
  end subroutine

  pure function parts(z)
    complex(dp), intent(in) :: z(:)
    real(dp) :: parts(2*size(z))
    parts = [real(z), aimag(z)]
  end function
end module
