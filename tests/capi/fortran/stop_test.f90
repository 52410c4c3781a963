! Without `stat`, a failure stops the program with the library's message.
program stop_test
  use checks
  use zetamag
  implicit none
  real(dp), allocatable :: n(:, :, :, :)

  call zm_demag_kernel([4, 0, 2], edges, open, n)
  print *, "went on"
end program
