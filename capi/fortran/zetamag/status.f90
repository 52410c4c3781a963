!> Carries the first failure of a sequence of steps to the caller's `stat` and `errmsg`.
module zetamag_status_module
  use, intrinsic :: iso_c_binding
  use, intrinsic :: iso_fortran_env, only: error_unit
  use zetamag_plain
  implicit none
  private
  public :: outcome, zm_text, c_flag

  type :: outcome
    integer(c_int32_t) :: status = ZETAMAG_OK
    character(len=1024) :: message = ""  ! As long as the library's longest.
  contains
    procedure :: ok, fail, check, check_size, check_allocation, report
  end type

  interface
    pure function strlen(text) bind(c)
      import
      type(c_ptr), value, intent(in) :: text
      integer(c_size_t) :: strlen
    end function
  end interface

contains

  !> The string that zetamag_version() or zetamag_last_error() points to.
  function zm_text(address) result(text)
    type(c_ptr), intent(in) :: address
    ! Not of deferred length, which gfortran keeps in a static variable that threads would share.
    character(len=strlen(address)) :: text
    character(kind=c_char), pointer :: letters(:)
    integer :: i
    call c_f_pointer(address, letters, [len(text)])
    do i = 1, len(text)
      text(i:i) = letters(i)
    end do
  end function

  elemental integer(c_int32_t) function c_flag(flag)
    logical, intent(in) :: flag
    c_flag = merge(1_c_int32_t, 0_c_int32_t, flag)
  end function

  pure logical function ok(self)
    class(outcome), intent(in) :: self
    ok = self%status == ZETAMAG_OK
  end function

  subroutine fail(self, status, message)
    class(outcome), intent(inout) :: self
    integer(c_int32_t), intent(in) :: status
    character(len=*), intent(in) :: message
    if (.not. self%ok()) return
    self%status = status
    self%message = message
  end subroutine

  !> Takes the status of a C function.
  subroutine check(self, status)
    class(outcome), intent(inout) :: self
    integer(c_int32_t), intent(in) :: status
    type(c_ptr) :: message
    if (status == ZETAMAG_OK) return
    message = zetamag_last_error()
    call self%fail(status, zm_text(message))
  end subroutine

  !> For the lengths that C cannot see.
  subroutine check_size(self, name, actual, expected)
    class(outcome), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer, intent(in) :: actual, expected
    character(len=len(self%message)) :: message
    if (actual == expected) return
    write (message, '(a, " is ", i0, "; it must be ", i0)') name, actual, expected
    call self%fail(ZETAMAG_ERROR_WRONG_LENGTH, message)
  end subroutine

  !> Takes the `stat` of an ALLOCATE statement.
  subroutine check_allocation(self, stat)
    class(outcome), intent(inout) :: self
    integer, intent(in) :: stat
    if (stat /= 0) call self%fail(ZETAMAG_ERROR_OUT_OF_MEMORY, "out of memory: the result cannot be allocated")
  end subroutine

  subroutine report(self, stat, errmsg)
    class(outcome), intent(in) :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = self%status
    if (self%ok()) return
    if (present(errmsg)) errmsg = self%message
    if (present(stat)) return
    write (error_unit, '("zetamag: ", a)') trim(self%message)
    flush (error_unit)
    error stop 1
  end subroutine
end module
