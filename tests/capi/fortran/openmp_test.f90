! Calls from the program's own threads, each with its own results and messages.
program openmp_test
  use omp_lib
  use checks
  use zetamag
  implicit none
  real(dp), allocatable :: expected(:, :, :, :)
  integer :: i

  call zm_demag_kernel(cells, edges, film, expected, ZETAMAG_FORM_SPECTRUM)
  !$omp parallel do num_threads(4) schedule(static, 1)
  do i = 1, 64
    call expect("four threads", omp_get_num_threads() == 4)
    call work(i)
  end do

contains

  subroutine work(i)
    integer, intent(in) :: i
    real(dp), allocatable :: n(:, :, :, :)
    real(dp) :: m(4, 3, 2, 3), h(4, 3, 2, 3)
    type(zm_field) :: field
    character(len=100) :: errmsg, start
    integer :: stat
    call zm_demag_kernel([4, -i, 2], edges, film, n, stat=stat, errmsg=errmsg)
    write (start, '("cells[1] is ", i0, ";")') -i
    call expect("own message", stat == ZETAMAG_ERROR_INVALID_ARGUMENT .and. index(errmsg, trim(start)) == 1)
    call zm_demag_kernel(cells, edges, film, n, ZETAMAG_FORM_SPECTRUM, zm_options(threads=2))
    call expect("same bits", all(n == expected))

    m = 0
    m(:, :, :, 3) = i
    call field%create(cells, edges, film)
    call field%apply(m, h)
    call field%destroy()
    call expect_close("uniform film", [h], [-m])
  end subroutine
end program
