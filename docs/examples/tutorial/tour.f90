program tour
  use zetamag
  implicit none
  integer, parameter :: cells(3) = [64, 32, 1]
  double precision, parameter :: cell_size(3) = [2d-9, 2d-9, 1d-9]
  logical, parameter :: periodic(3) = [.true., .true., .false.]

  call spectrum()
  call film_field()
  call madelung()
  call refusal()

contains

  subroutine spectrum()
    double precision, allocatable :: n(:, :, :, :)
    call zm_demag_kernel(cells, cell_size, periodic, n, ZETAMAG_FORM_SPECTRUM, zm_options(factor=-1))
    print '("-N_zz at k = 0: ", f0.12)', n(0, 0, 0, ZETAMAG_ZZ)
  end subroutine

  subroutine film_field()
    double precision :: m(64, 32, 1, 3), h(64, 32, 1, 3)
    type(zm_field) :: field
    m = 0
    m(:, :, :, 3) = 8d5
    call field%create(cells, cell_size, periodic)
    call field%apply(m, h)
    print '("H_z: ", f0.6, " A/m")', h(1, 1, 1, 3)
    call field%destroy()
  end subroutine

  subroutine madelung()
    double precision, parameter :: cubic(3, 3) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3])
    complex(kind(1d0)) :: value
    call zm_epstein_zeta(cubic, 1d0, [0d0, 0d0, 0d0], value, k=[0.5d0, 0.5d0, 0.5d0])
    print '("Madelung constant: ", f0.12)', real(value)
  end subroutine

  subroutine refusal()
    double precision, allocatable :: n(:, :, :, :)
    integer :: stat
    character(len=200) :: errmsg
    call zm_demag_kernel([64, 0, 1], cell_size, periodic, n, stat=stat, errmsg=errmsg)
    print '("status ", i0, ": ", a)', stat, trim(errmsg)
  end subroutine
end program
