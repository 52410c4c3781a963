!> What the sums over a lattice share: their integer arguments in C's kinds, and room for their results.
module zetamag_sum_job_module
  use, intrinsic :: iso_c_binding
  use zetamag_plain
  use zetamag_options_module
  implicit none
  private
  public :: sum_job, pair

  type, extends(call_state) :: sum_job
    integer(c_int32_t), allocatable :: orders(:)
    integer(c_int64_t), allocatable :: excluded(:, :)
    integer(c_int64_t) :: excluded_count = 0, count = 0
    real(c_double), allocatable :: values(:, :)  !< a column of one or two numbers for each result
  contains
    procedure :: set_orders, set_excluded, reserve, take_real, take_complex
    generic :: take => take_real, take_complex
  end type

contains

  pure function pair(z)
    complex(c_double), intent(in) :: z
    real(c_double) :: pair(2)
    pair = [real(z), aimag(z)]
  end function

  !> Without `orders` there is no derivative.
  subroutine set_orders(self, name, d, orders)
    class(sum_job), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer, intent(in) :: d
    integer, intent(in), optional :: orders(:)
    self%orders = spread(0_c_int32_t, 1, d)
    if (.not. present(orders)) return
    call self%check_size("size("//name//")", size(orders), d)
    self%orders = int(orders, c_int32_t)
  end subroutine

  subroutine set_excluded(self, n, excluded)
    class(sum_job), intent(inout) :: self
    integer, intent(in) :: n
    integer, intent(in), optional :: excluded(:, :)
    if (present(excluded)) then
      call self%check_size("size(excluded, 1)", size(excluded, 1), n)
      self%excluded = int(excluded, c_int64_t)
    else
      allocate (self%excluded(n, 0))
    end if
    self%excluded_count = size(self%excluded, 2, c_int64_t)
  end subroutine

  subroutine reserve(self, parts, count)
    class(sum_job), intent(inout) :: self
    integer, intent(in) :: parts
    integer(c_int64_t), intent(in) :: count
    integer :: allocation
    self%count = count
    allocate (self%values(parts, count), stat=allocation)
    call self%check_allocation(allocation)
  end subroutine

  subroutine take_real(self, values)
    class(sum_job), intent(in) :: self
    real(c_double), allocatable, intent(inout) :: values(:)
    if (self%ok()) values = self%values(1, :)
  end subroutine

  subroutine take_complex(self, values)
    class(sum_job), intent(in) :: self
    complex(c_double), allocatable, intent(inout) :: values(:)
    if (self%ok()) values = cmplx(self%values(1, :), self%values(2, :), c_double)
  end subroutine
end module
