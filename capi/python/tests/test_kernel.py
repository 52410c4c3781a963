"""Kernels, their layouts, and the options."""
import itertools

import numpy as np

import zetamag as zm
from support import CELL_SIZE, CELLS, TestCase, strided, unaligned

AXES = (0, 1, 2)
LAYERS = (4, 3), (2, 3), (0, 1), (2, 1)


def kernel(periodic="x", **keywords):
    return zm.demag_kernel(CELLS, CELL_SIZE, periodic, **keywords)


class DemagKernel(TestCase):
    def test_a_film_has_the_published_factor(self):
        N = zm.demag_kernel((2, 2, 1), (1e-9, 1e-9, 1e-9), periodic="xy")
        self.assertEqual((N.shape, N.dtype, N.flags.c_contiguous), ((2, 2, 1, 6), np.float64, True))
        self.assert_close(N[0, 0, 0, 2], 0.42220496345400017, 1e-15)

    def test_the_indices_are_offsets_along_x_y_z(self):
        offsets = np.array(list(itertools.product(*(range(1 - n, n) for n in CELLS))))
        expected = np.zeros((8, 6, 4, 6))
        expected[tuple(offsets.T)] = zm.cuboid_mean_tensor(CELL_SIZE, CELL_SIZE, offsets * CELL_SIZE)
        self.assert_close(zm.demag_kernel(CELLS, CELL_SIZE), expected)

    def test_periodic_takes_letters_or_flags(self):
        self.assertEqual(kernel("xz").shape, (4, 6, 2, 6))
        for periodic in "zx", (True, False, True), [1, 0, 1], np.array([True, False, True]):
            self.assert_same(kernel(periodic), kernel("xz"))

    def test_the_order_in_memory_leaves_the_indices_alone(self):
        for axis_order, interleaved, slowest_first in [
                ("z_fastest", True, (0, 1, 2, 3)), ("z_fastest", False, (3, 0, 1, 2)),
                ("x_fastest", True, (2, 1, 0, 3)), ("x_fastest", False, (3, 2, 1, 0))]:
            N = kernel(axis_order=axis_order, interleaved=interleaved)
            self.assert_close(N, kernel())
            self.assertTrue(N.transpose(slowest_first).flags.c_contiguous)

    def test_the_forms_agree_with_numpy(self):
        N = kernel()
        self.assert_close(kernel(form="octant"), N[:3, :3, :2])
        self.assert_close(kernel(form="spectrum"), np.fft.rfftn(N, axes=AXES))
        self.assert_close(kernel(form="spectrum", axis_order="x_fastest"), np.fft.rfftn(N, axes=AXES[::-1]))
        self.assert_close(kernel(form="spectrum_octant"), np.fft.fftn(N, axes=AXES)[:3, :4, :3])
        for form in "wrapped", "octant", "spectrum", "spectrum_octant":
            self.assertEqual(zm.demag_shape(CELLS, "x", form=form), kernel(form=form).shape)

    def test_options_select_and_scale(self):
        N = kernel()
        self.assert_same(kernel(components=["yz", "xx"], factor=-2, threads=2, method=None), -2 * N[..., [5, 0]])
        self.assert_same(kernel(components="zz"), N[..., 2:3])
        self.assert_same(kernel(block=(range(1, 3), slice(4), range(3, 4))), N[1:3, :4, 3:])
        self.assertEqual(kernel(block=(range(2, 2), range(6), range(4))).shape, (0, 6, 4, 6))
        self.assert_close(kernel(padding=(0, 5, 3)), N[:, [0, 1, 2, 4, 5]][:, :, [0, 1, 3]])
        self.assert_same(kernel(dtype="float32"), N.astype(np.float32))
        self.assert_close(kernel(method="expansion"), N)

    def test_a_padded_periodic_axis_repeats_its_offsets(self):
        N = kernel("xy")
        for padding in (7, 5, 4), (8, 6, 4), (11, 3, 4):
            expected = np.zeros((*padding, 6))
            for i, j in itertools.product(range(-3, 4), range(-2, 3)):
                expected[i, j] = N[i % 4, j % 3]
            self.assert_close(kernel("xy", padding=padding), expected)
            self.assert_close(kernel("xy", padding=padding, form="spectrum"), np.fft.rfftn(expected, axes=AXES))
        self.assert_refused("CONFLICT", kernel, "xy", padding=(6, 0, 0))

    def test_options_choose_the_images(self):
        shape = [0.1, 0.2, 0.7, 0.01, 0.02, 0.03]
        self.assert_close(kernel("xyz", sample_shape=shape).sum(AXES), shape)
        within, beyond = (kernel(images=(selection, (0, 0, 0))) for selection in ("within", "beyond"))
        self.assert_close(within[:2], kernel("")[:2])
        self.assert_close(within + beyond, kernel(images="all"))
        row = zm.Lattice([[CELLS[0] * CELL_SIZE[0]]], dimension=3)
        self.assert_close(kernel("", lattice=row)[:4], kernel())
        self.assert_refused("CONFLICT", kernel, "", lattice=row, method="separable")

    def test_out_may_have_any_strides(self):
        for dtype, arrange in itertools.product((np.float32, np.float64), (np.array, strided, unaligned)):
            N = kernel(dtype=dtype)
            out = arrange(np.ones_like(N))
            self.assertIs(kernel(out=out), out)
            self.assert_same(out, N)


class OtherKernels(TestCase):
    def test_two_layers_are_a_part_of_a_mesh(self):
        N = zm.layer_kernel(*LAYERS, periodic="y")
        self.assert_close(N, zm.demag_kernel((4, 3, 3), (2, 3, 1), "y")[:, :, 2:3])
        self.assertEqual(zm.layer_shape((4, 3), "y"), N.shape)

    def test_a_spectrum_may_be_complex(self):
        N = zm.layer_kernel(*LAYERS)
        self.assert_close(zm.layer_kernel(*LAYERS, form="spectrum"), np.fft.rfftn(N, axes=AXES))
        expected = np.fft.rfftn(N, axes=AXES[::-1])
        out = np.empty(expected.shape, np.complex64)
        zm.layer_kernel(*LAYERS, form="spectrum", axis_order="x_fastest", interleaved=False, out=out)
        self.assert_close(out, expected, 1e-7)

    def test_points_interact_by_the_power_law(self):
        r = np.moveaxis(np.indices(CELLS), 0, -1) * (2, 3, 1) + (0.5, 0.25, 0.125)
        keywords = {"shift": (0.5, 0.25, 0.125), "m": (0, 1, 0)}
        U = zm.interaction_kernel(CELLS, (2, 3, 1), 3, **keywords)
        self.assert_close(U[:4, :3, :2], -3 * r[..., 1] / np.linalg.norm(r, axis=-1)**5)
        spectrum = zm.interaction_kernel(CELLS, (2, 3, 1), 3, form="spectrum", dtype=np.float32, **keywords)
        self.assertEqual(spectrum.dtype, np.complex64)
        self.assert_close(spectrum, np.fft.rfftn(U), 1e-7)
        self.assertEqual(zm.interaction_shape(CELLS, form="spectrum", **keywords), spectrum.shape)

    def test_a_neutral_chain_has_a_kernel_with_the_finite_part(self):
        U = zm.interaction_kernel((2, 1, 1), (1, 1, 1), 1, "x", finite_part=True)
        self.assert_close(U[0] - U[1], np.full((1, 1), -2 * np.log(2)))

    def test_a_body_may_leave_out_its_own_term(self):
        U = zm.interaction_kernel((1, 1, 1), (1, 1, 1), 3, "x", source_size=(1, 0, 0), exclude_self=True)
        self.assert_close(U, np.full((1, 1, 1), 4.0))

    def test_boxes_interact_as_cells_do(self):
        size = (2, 3, 1)
        U = zm.interaction_kernel(CELLS, size, 1, "x", source_size=size, target_size=size, m=(0, 0, 2))
        self.assert_close(U / (-4 * np.pi * 6), kernel()[..., 2], 3e-14)
