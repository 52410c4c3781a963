module progress
  use, intrinsic :: iso_c_binding
  implicit none
contains
  function stop_halfway(fraction, context) bind(c)
    real(c_double), value :: fraction
    type(c_ptr), value :: context
    integer(c_int32_t) :: stop_halfway
    real(c_double), pointer :: latest
    call c_f_pointer(context, latest)
    latest = fraction
    stop_halfway = merge(1, 0, fraction > 0.5)
  end function
end module

program plain_test
  use, intrinsic :: iso_c_binding
  use checks
  use progress
  use zetamag
  implicit none
  procedure(zetamag_progress_callback), pointer :: callback
  type(c_ptr) :: options
  type(zm_options) :: watched
  real(c_double) :: kernel(2, 2, 1, 6)
  real(c_double), allocatable :: large(:, :, :, :)
  real(c_double), target :: latest
  integer :: status

  call expect("version", index(zm_text(zetamag_version()), "1.") == 1)
  call expect("create", zetamag_options_create(options) == ZETAMAG_OK)
  call expect("factor", zetamag_options_set_factor(options, -1.0_c_double) == ZETAMAG_OK)
  status = zetamag_demag_kernel([2_c_int64_t, 2_c_int64_t, 1_c_int64_t], cube, [1, 1, 0], ZETAMAG_FORM_WRAPPED, &
                                options, kernel, size(kernel, kind=c_int64_t))
  call expect("status", status == ZETAMAG_OK)
  call expect_close("published factor", [kernel(1, 1, 1, 3)], [-published_factor])
  call zetamag_options_destroy(options)
  call expect("null handle", zetamag_options_set_threads(c_null_ptr, 1) == ZETAMAG_ERROR_NULL_POINTER)
  call expect("message", index(zm_text(zetamag_last_error()), "options is NULL") == 1)

  callback => stop_halfway
  latest = 0
  watched%threads = 1
  watched%progress = c_funloc(callback)
  watched%progress_context = c_loc(latest)
  call zm_demag_kernel([90, 21, 10], edges, open, large, options=watched, stat=status)
  call expect("cancelled", status == ZETAMAG_ERROR_CANCELLED .and. latest > 0.5 .and. .not. allocated(large))
end program
