program kernel_test
  use checks
  use zetamag
  implicit none
  real(dp), allocatable :: whole(:, :, :, :), n(:, :, :, :)

  call zm_demag_kernel(cells, edges, open, whole)
  call test_values()
  call test_layouts()
  call test_images()
  call test_layers()
  call test_interactions()
  call test_failures()

contains

  subroutine test_values()
    real(sp), allocatable :: single(:, :, :, :)
    call expect("bounds", all(lbound(whole) == 0 .and. shape(whole) == [8, 6, 4, 6]))
    call expect_close("self term", [whole(0, 0, 0, ZETAMAG_XX)], [brick_factor])
    call zm_demag_kernel([2, 2, 1], cube, film, n)
    call expect_close("published factor", [n(0, 0, 0, ZETAMAG_ZZ)], [published_factor])
    call zm_demag_kernel(cells, edges, open, single)
    call expect("single precision", all(single == real(whole, sp)))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(method=ZETAMAG_METHOD_EXPANSION))
    call expect_close("expansion", [n], [whole])
  end subroutine

  subroutine test_layouts()
    call zm_demag_kernel(cells, edges, open, n, ZETAMAG_FORM_OCTANT)
    call expect("octant", all(n == whole(:3, :2, :1, :)))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(padding=[7, 0, 0], threads=2))
    call expect("padding", all(n == whole([0, 1, 2, 3, 5, 6, 7], :, :, :)))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(components=[ZETAMAG_YZ, ZETAMAG_XX], factor=-1))
    call expect("components and factor", all(n == -whole(:, :, :, [5, 0])))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(block_start=[1, 2, 0], block_extent=[4, 1, 2]))
    call expect("block", all(lbound(n) == [1, 2, 0, 0]) .and. all(n == whole(1:4, 2:2, 0:1, :)))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(block_extent=[4, 0, 2]))
    call expect("empty block", all(shape(n) == [4, 0, 2, 6]))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(axis_order=ZETAMAG_Z_FASTEST, interleaved=.true.))
    call expect_close("reversed indices", [n], [reshape(whole, [6, 4, 6, 8], order=[4, 3, 2, 1])])
    call expect("reversed shape", all(shape(n) == [6, 4, 6, 8]))
  end subroutine

  subroutine test_images()
    real(dp), allocatable :: periodic(:, :, :, :), beyond(:, :, :, :)
    call zm_demag_kernel(cells, edges, film, periodic)
    call zm_demag_kernel(cells, edges, film, n, options=zm_options(padding=[7, 0, 0]))
    call expect("a padded period", all(n == periodic([0, 1, 2, 3, 1, 2, 3], :, :, :)))
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(lattice=reshape([4.0_dp, 0.0_dp, 4.0_dp, 6.0_dp], [2, 2])))
    call expect_close("lattice", n(1, 1, 1, :), periodic(1, 1, 1, :))
    call zm_demag_kernel(cells, edges, film, n, options=zm_options(images=ZETAMAG_IMAGES_WITHIN, reach=[1, 0, 0]))
    call zm_demag_kernel(cells, edges, film, beyond, options=zm_options(images=ZETAMAG_IMAGES_BEYOND, reach=[1, 0, 0]))
    call expect_close("within and beyond", [n + beyond], [periodic])
    call zm_demag_kernel(cells, edges, [.true., .true., .true.], n, options=zm_options(sample_shape=[2, 3, 5, 0, 0, 0]/10.0_dp))
    call expect_close("sample shape", [sum(n(:, :, :, ZETAMAG_YY))], [0.3_dp])
  end subroutine

  subroutine test_layers()
    real(dp), parameter :: lower(2) = [0, 3], upper(2) = [3, 3]
    real(sp), allocatable :: single(:, :, :, :)
    complex(dp), allocatable :: spectrum(:, :, :, :)
    complex(sp), allocatable :: single_spectrum(:, :, :, :)
    integer :: i, stat
    call zm_layer_kernel(cells(:2), edges(:2), open(:2), lower, upper, n)
    call expect_close("layers", [n], [whole(:, :, 1, :)])
    call zm_layer_kernel(cells(:2), edges(:2), open(:2), lower, upper, single)
    call expect("layers in single precision", all(single == real(n, sp)))
    call zm_layer_kernel(cells(:2), edges(:2), open(:2), lower, upper, spectrum, ZETAMAG_FORM_SPECTRUM)
    call expect_close("layers' spectrum", parts([spectrum(1, 0, 0, ZETAMAG_XZ)]), &
                      parts([sum([(sum(n(i, :, 0, ZETAMAG_XZ))*exp(cmplx(0, -pi*i/4, dp)), i=0, 7)])]))
    call zm_layer_kernel(cells(:2), edges(:2), open(:2), lower, upper, single_spectrum, ZETAMAG_FORM_SPECTRUM)
    call expect("layers' spectrum in single precision", all(single_spectrum == cmplx(spectrum, kind=sp)))
    call zm_layer_kernel(cells(:2), edges(:2), open(:2), lower, upper, n, ZETAMAG_FORM_SPECTRUM, stat=stat)
    call expect("a complex spectrum in a real array", stat == ZETAMAG_ERROR_CONFLICT)
  end subroutine

  subroutine test_interactions()
    real(dp), allocatable :: u(:, :, :), values(:)
    real(sp), allocatable :: single(:, :, :)
    complex(dp), allocatable :: widened(:, :, :)
    complex(sp), allocatable :: single_widened(:, :, :)
    real(dp) :: no_vectors(0, 0)
    call zm_interaction_kernel(cells, edges, [.true., .false., .false.], 2.0_dp, u)
    call expect_close("a chain of points", [u(0, 0, 0)], [pi**2/48])
    call zm_interaction_kernel(cells, edges, [.true., .false., .false.], 2.0_dp, single)
    call zm_interaction_kernel(cells, edges, [.true., .false., .false.], 2.0_dp, widened)
    call zm_interaction_kernel(cells, edges, [.true., .false., .false.], 2.0_dp, single_widened)
    call expect("other types", all(single == real(u, sp) .and. widened == u .and. single_widened == single))
    call zm_interaction_kernel([2, 1, 1], edges, [.true., .false., .false.], 1.0_dp, u, &
                               options=zm_options(finite_part=.true.))
    call expect_close("a neutral chain", [u(0, 0, 0) - u(1, 0, 0)], [-2*log(2.0_dp)])
    call zm_interaction_kernel([1, 1, 1], edges, [.true., .false., .false.], 3.0_dp, u, &
                               source_size=[1.0_dp, 0.0_dp, 0.0_dp], options=zm_options(exclude_self=.true.))
    call expect_close("a rod without its own segment", [u(0, 0, 0)], [4.0_dp])
    call zm_interaction_kernel(cells, edges, open, 1.5_dp, u, source_size=edges/4, target_size=cube/2, &
                               shift=[0.25_dp, 0.0_dp, 0.0_dp], m=[1, 0, 0], options=zm_options(interleaved=.true.))
    call zm_potential(no_vectors, zm_cuboid(edges/4), zm_cuboid(cube/2), 1.5_dp, &
                      reshape([1.25_dp, 4.0_dp, 3.0_dp], [3, 1]), values, m=[1, 0, 0])
    call expect_close("boxes", [u(1, 2, 1)], values)
  end subroutine

  subroutine test_failures()
    integer :: stat
    character(len=100) :: errmsg
    n = whole
    call zm_demag_kernel([4, 0, 2], edges, open, n, stat=stat, errmsg=errmsg)
    call expect("bad cells", stat == ZETAMAG_ERROR_INVALID_ARGUMENT .and. index(errmsg, "cells[1] is 0") == 1)
    call zm_demag_kernel(cells, -edges, open, n, stat=stat, errmsg=errmsg)
    call expect("bad edges", stat == ZETAMAG_ERROR_INVALID_ARGUMENT .and. index(errmsg, "cell_size") == 1)
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(threads=-1, method=9), stat=stat, errmsg=errmsg)
    call expect("the first bad option", stat == ZETAMAG_ERROR_INVALID_ARGUMENT .and. index(errmsg, "threads") == 1)
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(block_extent=[1, 1]), stat=stat)
    call expect("short extent", stat == ZETAMAG_ERROR_WRONG_LENGTH)
    call zm_demag_kernel(cells, edges, open, n, options=zm_options(block_start=[1, 1, 1]), stat=stat)
    call expect("no extent", stat == ZETAMAG_ERROR_CONFLICT)
    call zm_demag_kernel([2**17, 2**17, 2**17], edges, open, n, stat=stat)
    call expect("too large", stat == ZETAMAG_ERROR_OUT_OF_MEMORY)
    call expect("failures keep the array", all(n == whole))
    errmsg = "unchanged"
    call zm_demag_kernel(cells, edges, open, n, stat=stat, errmsg=errmsg)
    call expect("success", stat == 0 .and. errmsg == "unchanged")
  end subroutine
end program
