program kernel
  use zetamag
  implicit none
  double precision, allocatable :: n(:, :, :, :)
  call zm_demag_kernel([2, 2, 1], [1d-9, 1d-9, 1d-9], [.true., .true., .false.], n)
  print '(f16.14)', n(0, 0, 0, ZETAMAG_ZZ)
end program
