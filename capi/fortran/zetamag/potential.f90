!> The generalized potential of a lattice of bodies.
module zetamag_potential_module
  use, intrinsic :: iso_c_binding
  use zetamag_plain
  use zetamag_options_module
  use zetamag_sum_job_module
  implicit none
  private
  public :: zm_body, zm_point, zm_cuboid, zm_ball, zm_cylinder, zm_moments, zm_potential

  integer, parameter :: point = 1, cuboid = 2, ball = 3, cylinder = 4, from_moments = 5

  !> A shape, as an ordinary value. It takes its dimension from the points of a call, which also checks it.
  type :: zm_body
    private
    integer :: shape = point
    integer(c_int32_t) :: axis = 0, order = 0
    real(c_double) :: radius = 0, height = 0
    real(c_double), allocatable :: numbers(:)  ! edges or moments
  end type

  !> The derivative `m` of the potential for a real or a complex `nu`, with the source at each lattice point and the
  !> target at each column of `points`. `lattice` is as for zm_set_zeta. `errors` takes an estimate for each value.
  interface zm_potential
    module procedure potential_real, potential_complex
  end interface

  type, extends(sum_job) :: potential_job
    type(c_ptr) :: source = c_null_ptr, target = c_null_ptr
    real(c_double), allocatable :: errors(:)
  end type

contains

  type(zm_body) function zm_point() result(body)
    body%shape = point
  end function

  !> With its full edge lengths.
  type(zm_body) function zm_cuboid(edges) result(body)
    real(c_double), intent(in) :: edges(:)
    body%shape = cuboid
    allocate (body%numbers, source=edges)
  end function

  type(zm_body) function zm_ball(radius) result(body)
    real(c_double), intent(in) :: radius
    body%shape = ball
    body%radius = radius
  end function

  !> `axis` counts from 0, as in C.
  type(zm_body) function zm_cylinder(axis, radius, height) result(body)
    integer, intent(in) :: axis
    real(c_double), intent(in) :: radius, height
    body%shape = cylinder
    body%axis = int(axis, c_int32_t)
    body%radius = radius
    body%height = height
  end function

  !> Any shape, from the integrals of (y / radius)^beta in the order of zm_multi_indices.
  type(zm_body) function zm_moments(radius, order, moments) result(body)
    real(c_double), intent(in) :: radius, moments(:)
    integer, intent(in) :: order
    body%shape = from_moments
    body%radius = radius
    body%order = int(order, c_int32_t)
    allocate (body%numbers, source=moments)
  end function

  subroutine potential_real(lattice, source, target, nu, points, values, m, errors, options, stat, errmsg)
    real(c_double), intent(in) :: lattice(:, :), points(:, :)
    type(zm_body), intent(in) :: source, target
    real(c_double), intent(in) :: nu
    real(c_double), allocatable, intent(inout) :: values(:)
    integer, intent(in), optional :: m(:)
    real(c_double), allocatable, intent(inout), optional :: errors(:)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(potential_job) :: s
    call start(s, 1, lattice, source, target, points, m, options)
    if (s%ok()) call s%check(zetamag_potential_with_error( &
                             s%lattice, s%source, s%target, nu, s%orders, s%count, points, s%options, &
                             s%values, s%errors))
    call s%take(values)
    call conclude(s, errors, stat, errmsg)
  end subroutine

  subroutine potential_complex(lattice, source, target, nu, points, values, m, errors, options, stat, errmsg)
    real(c_double), intent(in) :: lattice(:, :), points(:, :)
    type(zm_body), intent(in) :: source, target
    complex(c_double), intent(in) :: nu
    complex(c_double), allocatable, intent(inout) :: values(:)
    integer, intent(in), optional :: m(:)
    real(c_double), allocatable, intent(inout), optional :: errors(:)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(potential_job) :: s
    call start(s, 2, lattice, source, target, points, m, options)
    if (s%ok()) call s%check(zetamag_potential_complex_with_error( &
                             s%lattice, s%source, s%target, pair(nu), s%orders, s%count, points, s%options, &
                             s%values, s%errors))
    call s%take(values)
    call conclude(s, errors, stat, errmsg)
  end subroutine

  subroutine start(s, parts, lattice, source, target, points, m, options)
    type(potential_job), intent(inout) :: s
    integer, intent(in) :: parts
    real(c_double), intent(in) :: lattice(:, :), points(:, :)
    type(zm_body), intent(in) :: source, target
    integer, intent(in), optional :: m(:)
    type(zm_options), intent(in), optional :: options
    integer :: allocation
    call s%use_lattice(lattice, size(points, 1))
    call s%use_options(options)
    call s%set_orders("m", size(points, 1), m)
    call make_body(s%sum_job, source, size(points, 1, c_int32_t), s%source)
    call make_body(s%sum_job, target, size(points, 1, c_int32_t), s%target)
    call s%reserve(parts, size(points, 2, c_int64_t))
    allocate (s%errors(s%count), stat=allocation)
    call s%check_allocation(allocation)
  end subroutine

  subroutine make_body(s, body, d, handle)
    type(sum_job), intent(inout) :: s
    type(zm_body), intent(in) :: body
    integer(c_int32_t), intent(in) :: d
    type(c_ptr), intent(inout) :: handle
    select case (body%shape)
    case (point)
      call s%check(zetamag_body_point(d, handle))
    case (cuboid)
      call s%check(zetamag_body_cuboid(size(body%numbers, kind=c_int32_t), body%numbers, handle))
    case (ball)
      call s%check(zetamag_body_ball(d, body%radius, handle))
    case (cylinder)
      call s%check(zetamag_body_cylinder(d, body%axis, body%radius, body%height, handle))
    case (from_moments)
      call s%check(zetamag_body_moments(d, body%radius, body%order, body%numbers, &
                                        size(body%numbers, kind=c_int64_t), handle))
    end select
  end subroutine

  subroutine conclude(s, errors, stat, errmsg)
    type(potential_job), intent(inout) :: s
    real(c_double), allocatable, intent(inout), optional :: errors(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (s%ok() .and. present(errors)) call move_alloc(s%errors, errors)
    call zetamag_body_destroy(s%source)
    call zetamag_body_destroy(s%target)
    call s%finish(stat, errmsg)
  end subroutine
end module
