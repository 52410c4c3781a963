!> The demagnetizing field and energy of a mesh, or of a stack of layers.
module zetamag_field_module
  use, intrinsic :: iso_c_binding
  use zetamag_plain
  use zetamag_status_module
  use zetamag_options_module
  implicit none
  private
  public :: zm_field

  !> M and H have the shape (nx, ny, nz, 3), which the options `axis_order` and `interleaved` reorder to
  !> (nz, ny, nx) and put the 3 first. Like an FFTW plan, a field lives until `destroy`, and assignment gives it
  !> a second name instead of copying it. It serves one thread at a time.
  type :: zm_field
    private
    type(c_ptr) :: handle = c_null_ptr
    integer :: cells(3) = 0  ! in the order of memory
    logical :: interleaved = .false.
  contains
    procedure :: create, create_stack, destroy, set_saturation, apply, energy, memory
  end type

contains

  !> Replaces what the field held before, unless it fails.
  subroutine create(self, cells, cell_size, periodic, options, stat, errmsg)
    class(zm_field), intent(inout) :: self
    integer, intent(in) :: cells(3)
    real(c_double), intent(in) :: cell_size(3)
    logical, intent(in) :: periodic(3)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(call_state) :: s
    type(c_ptr) :: handle
    call s%use_options(options)
    if (s%ok()) call s%check(zetamag_field_create(int(cells, c_int64_t), cell_size, c_flag(periodic), s%options, &
                                                  handle))
    if (s%ok()) call adopt(self, handle, cells, options)
    call s%finish(stat, errmsg)
  end subroutine

  !> Each column of `layers` is the z of a lower face and a thickness. The layer's number is the index along z.
  subroutine create_stack(self, cells, cell_size, periodic, layers, options, stat, errmsg)
    class(zm_field), intent(inout) :: self
    integer, intent(in) :: cells(2)
    real(c_double), intent(in) :: cell_size(2), layers(:, :)
    logical, intent(in) :: periodic(2)
    type(zm_options), intent(in), optional :: options
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(call_state) :: s
    type(c_ptr) :: handle
    call s%check_size("size(layers, 1)", size(layers, 1), 2)
    call s%use_options(options)
    if (s%ok()) call s%check(zetamag_field_create_stack(int(cells, c_int64_t), cell_size, c_flag(periodic), &
                                                        size(layers, 2, c_int64_t), layers, s%options, handle))
    if (s%ok()) call adopt(self, handle, [cells, size(layers, 2)], options)
    call s%finish(stat, errmsg)
  end subroutine

  subroutine adopt(self, handle, cells, options)
    class(zm_field), intent(inout) :: self
    type(c_ptr), intent(in) :: handle
    integer, intent(in) :: cells(3)
    type(zm_options), intent(in), optional :: options
    call self%destroy()
    self%handle = handle
    self%cells = cells
    self%interleaved = .false.
    if (.not. present(options)) return
    if (options%axis_order == ZETAMAG_Z_FASTEST) self%cells = cells(3:1:-1)
    self%interleaved = options%interleaved
  end subroutine

  subroutine destroy(self)
    class(zm_field), intent(inout) :: self
    call zetamag_field_destroy(self%handle)
    self%handle = c_null_ptr
  end subroutine

  !> Later calls take unit vectors. Without `saturation` they take M again.
  subroutine set_saturation(self, saturation, stat, errmsg)
    class(zm_field), intent(inout) :: self
    real(c_double), intent(in), optional :: saturation(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    if (present(saturation)) then
      call check_shape(self, s, "saturation", shape(saturation), self%cells)
      if (s%ok()) call s%check(saturation_status(self%handle, saturation, size(saturation, kind=c_int64_t)))
    else
      call s%check(zetamag_field_set_saturation(self%handle, c_null_ptr, 0_c_int64_t))
    end if
    call s%report(stat, errmsg)
  end subroutine

  subroutine apply(self, magnetization, h, stat, errmsg)
    class(zm_field), intent(inout) :: self
    real(c_double), intent(in) :: magnetization(:, :, :, :)
    real(c_double), intent(inout) :: h(:, :, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call check_shape(self, s, "magnetization", shape(magnetization), vector_shape(self))
    call check_shape(self, s, "h", shape(h), vector_shape(self))
    if (s%ok()) call s%check(zetamag_field_apply(self%handle, magnetization, h, size(h, kind=c_int64_t)))
    call s%report(stat, errmsg)
  end subroutine

  !> `value` is −½ Σ V M·H. If `h` is present, it takes the field from the same pass.
  subroutine energy(self, magnetization, value, h, stat, errmsg)
    class(zm_field), intent(inout) :: self
    real(c_double), intent(in) :: magnetization(:, :, :, :)
    real(c_double), intent(inout) :: value
    real(c_double), intent(inout), optional :: h(:, :, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(outcome) :: s
    call check_shape(self, s, "magnetization", shape(magnetization), vector_shape(self))
    associate (length => size(magnetization, kind=c_int64_t))
      if (present(h)) then
        call check_shape(self, s, "h", shape(h), vector_shape(self))
        if (s%ok()) call s%check(energy_status(self%handle, magnetization, h, length, value))
      else if (s%ok()) then
        call s%check(zetamag_field_energy(self%handle, magnetization, c_null_ptr, length, value))
      end if
    end associate
    call s%report(stat, errmsg)
  end subroutine

  !> The bytes that the field holds: 0 before `create`.
  integer(c_int64_t) function memory(self) result(bytes)
    class(zm_field), intent(in) :: self
    type(outcome) :: s
    bytes = 0
    if (c_associated(self%handle)) call s%check(zetamag_field_memory(self%handle, bytes))
    call s%report()
  end function

  ! These two take the address of an array, which the compiler has made contiguous for an assumed size.

  integer(c_int32_t) function saturation_status(handle, saturation, length)
    type(c_ptr), intent(in) :: handle
    real(c_double), intent(in), target :: saturation(*)
    integer(c_int64_t), intent(in) :: length
    saturation_status = zetamag_field_set_saturation(handle, c_loc(saturation), length)
  end function

  integer(c_int32_t) function energy_status(handle, magnetization, h, length, value)
    type(c_ptr), intent(in) :: handle
    real(c_double), intent(in) :: magnetization(*)
    real(c_double), intent(inout), target :: h(*)
    integer(c_int64_t), intent(in) :: length
    real(c_double), intent(inout) :: value
    energy_status = zetamag_field_energy(handle, magnetization, c_loc(h), length, value)
  end function

  pure function vector_shape(self)
    class(zm_field), intent(in) :: self
    integer :: vector_shape(4)
    vector_shape = merge([3, self%cells], [self%cells, 3], self%interleaved)
  end function

  subroutine check_shape(self, s, name, actual, expected)
    class(zm_field), intent(in) :: self
    type(outcome), intent(inout) :: s
    character(len=*), intent(in) :: name
    integer, intent(in) :: actual(:), expected(:)
    integer :: i
    if (.not. c_associated(self%handle)) then
      call s%fail(ZETAMAG_ERROR_NULL_POINTER, "the field is empty; call create first")
    end if
    do i = 1, size(expected)
      if (actual(i) == expected(i)) cycle
      call s%check_size("size("//name//", "//achar(iachar("0") + i)//")", actual(i), expected(i))
    end do
  end subroutine
end module
