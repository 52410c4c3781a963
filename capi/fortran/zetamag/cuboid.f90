!> The fields of one uniformly magnetized cuboid, centred on the origin.
!>
!> `points` and `offsets` have the shape (3, count). `values` is allocated as (count), (3, count) or (6, count), and
!> is as it was after a failure.
module zetamag_cuboid_module
  use, intrinsic :: iso_c_binding
  use zetamag_plain
  use zetamag_status_module
  use zetamag_options_module
  implicit none
  private
  public :: zm_cuboid_potential, zm_cuboid_hertz_vector, zm_cuboid_vector_potential, zm_cuboid_flux_density, &
            zm_cuboid_field, zm_cuboid_tensor, zm_cuboid_mean_tensor, zm_cuboid_mean_field, &
            zm_cuboid_mean_flux_density, zm_cuboid_energy, zm_cuboid_demag_factors

  type, extends(call_state) :: batch
    integer(c_int64_t) :: count = 0
    real(c_double), allocatable :: values(:, :)
  contains
    procedure :: start, hand_over_scalars, hand_over_columns
    generic :: hand_over => hand_over_scalars, hand_over_columns
  end type

contains

  !> The Newtonian potential Φ.
  subroutine zm_cuboid_potential(edges, points, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), points(:, :)
    real(c_double), allocatable, intent(inout) :: values(:)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("points", points, 1, options)
    if (s%ok()) call s%check(zetamag_cuboid_potential(edges, s%count, points, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The Hertz vector Z.
  subroutine zm_cuboid_hertz_vector(edges, magnetization, points, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), points(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("points", points, 3, options)
    if (s%ok()) call s%check(zetamag_cuboid_hertz_vector(edges, magnetization, &
                                                         s%count, points, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The vector potential A.
  subroutine zm_cuboid_vector_potential(edges, magnetization, points, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), points(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("points", points, 3, options)
    if (s%ok()) call s%check(zetamag_cuboid_vector_potential(edges, magnetization, &
                                                             s%count, points, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The flux density B.
  subroutine zm_cuboid_flux_density(edges, magnetization, points, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), points(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("points", points, 3, options)
    if (s%ok()) call s%check(zetamag_cuboid_flux_density(edges, magnetization, &
                                                         s%count, points, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The field H.
  subroutine zm_cuboid_field(edges, magnetization, points, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), points(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("points", points, 3, options)
    if (s%ok()) call s%check(zetamag_cuboid_field(edges, magnetization, s%count, points, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The demagnetization tensor N: xx, yy, zz, xy, xz, yz.
  subroutine zm_cuboid_tensor(edges, points, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), points(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("points", points, 6, options)
    if (s%ok()) call s%check(zetamag_cuboid_tensor(edges, s%count, points, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The mean of N over a second cuboid.
  subroutine zm_cuboid_mean_tensor(edges, target_edges, offsets, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), target_edges(3), offsets(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("offsets", offsets, 6, options)
    if (s%ok()) call s%check(zetamag_cuboid_mean_tensor(edges, target_edges, s%count, offsets, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The mean of H over a second cuboid.
  subroutine zm_cuboid_mean_field(edges, magnetization, target_edges, offsets, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), target_edges(3), offsets(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("offsets", offsets, 3, options)
    if (s%ok()) call s%check(zetamag_cuboid_mean_field(edges, magnetization, target_edges, &
                                                       s%count, offsets, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The mean of B over a second cuboid.
  subroutine zm_cuboid_mean_flux_density(edges, magnetization, target_edges, offsets, values, options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), target_edges(3), offsets(:, :)
    real(c_double), allocatable, intent(inout) :: values(:, :)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("offsets", offsets, 3, options)
    if (s%ok()) call s%check(zetamag_cuboid_mean_flux_density(edges, magnetization, target_edges, &
                                                              s%count, offsets, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The mutual energy of two cuboids.
  subroutine zm_cuboid_energy(edges, magnetization, target_edges, target_magnetization, offsets, values, &
                              options, stat, errmsg)
    real(c_double), intent(in) :: edges(3), magnetization(3), target_edges(3), target_magnetization(3), offsets(:, :)
    real(c_double), allocatable, intent(inout) :: values(:)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(batch) :: s
    call s%start("offsets", offsets, 1, options)
    if (s%ok()) call s%check(zetamag_cuboid_energy(edges, magnetization, target_edges, target_magnetization, &
                                                   s%count, offsets, s%options, s%values))
    call s%hand_over(values, stat, errmsg)
  end subroutine

  !> The demagnetization factors, which sum to 1.
  subroutine zm_cuboid_demag_factors(edges, factors, stat, errmsg)
    real(c_double), intent(in) :: edges(3)
    real(c_double), intent(inout) :: factors(3)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call s%check(zetamag_cuboid_demag_factors(edges, factors))
    call s%report(stat, errmsg)
  end subroutine

  subroutine start(self, name, points, width, options)
    class(batch), intent(inout) :: self
    character(len=*), intent(in) :: name
    real(c_double), intent(in) :: points(:, :)
    integer, intent(in) :: width
    type(zm_options), intent(in), optional :: options
    integer :: allocation
    call self%check_size("size("//name//", 1)", size(points, 1), 3)
    call self%use_options(options)
    self%count = size(points, 2, c_int64_t)
    allocate (self%values(width, self%count), stat=allocation)
    call self%check_allocation(allocation)
  end subroutine

  subroutine hand_over_scalars(self, values, stat, errmsg)
    class(batch), intent(inout) :: self
    real(c_double), allocatable, intent(inout) :: values(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (self%ok()) values = self%values(1, :)
    call self%finish(stat, errmsg)
  end subroutine

  subroutine hand_over_columns(self, values, stat, errmsg)
    class(batch), intent(inout) :: self
    real(c_double), allocatable, intent(inout) :: values(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (self%ok()) call move_alloc(self%values, values)
    call self%finish(stat, errmsg)
  end subroutine
end module
