"""Bad arguments are named, and none reaches C in a changed form."""
import itertools
import pickle
from fractions import Fraction

import numpy as np

import zetamag as zm
from support import CELL_SIZE, CELLS, TestCase, random_array

SHAPE = (8, 6, 4, 6)
SQUARE = zm.Lattice(np.eye(2))


def kernel(cells=CELLS, cell_size=CELL_SIZE, **keywords):
    return zm.demag_kernel(cells, cell_size, **keywords)


class Arguments(TestCase):
    def test_a_refusal_carries_the_status_and_the_message(self):
        refusal = self.assert_refused("INVALID_ARGUMENT", kernel, (4, 0, 1))
        for error in refusal, pickle.loads(pickle.dumps(refusal)):
            self.assertEqual((type(error), error.status), (zm.ZetaMagError, 2))
            self.assertEqual({str(error), error.message}, {"cells[1] is 0; it must be from 1 to 268435456"})

    def test_numbers_may_have_any_real_type(self):
        self.assert_same(kernel((4.0, np.uint8(3), Fraction(2)), [2**70, 2**71, Fraction(2**70)], threads=np.int64(1)),
                         kernel(cell_size=(2.0**70, 2.0**71, 2.0**70)))

    def test_wrong_values_and_shapes(self):
        for keywords, message in [
                ({"cells": (4, 3.5, 2)}, "cells: 3.5 is not a whole number"),
                ({"cells": (4, np.nan, 2)}, "cells: nan is not a whole number"),
                ({"cells": (4, np.inf, 2)}, "cells: inf is not a whole number"),
                ({"cells": (4, 2**64 + 3, 2)}, "cells: 18446744073709551619 does not fit"),
                ({"cells": np.array([4, 2**63, 2], np.uint64)}, "cells: .* does not fit"),
                ({"cells": (4, 2.0**63, 2)}, "cells: .* does not fit"),
                ({"threads": 2**32 + 1}, "threads: 4294967297 does not fit"),
                ({"threads": 1.5}, "threads: 1.5 is not a whole number"),
                ({"cells": (4, 3)}, r"cells has the shape \(2,\); it must have the shape \(3,\)"),
                ({"cells": (4, 3, (2, 1))}, "cells is not a rectangular array"),
                ({"cell_size": 1e-9}, r"cell_size has the shape \(\)"),
                ({"cell_size": (1, 1, 10**400)}, "cell_size .* too large"),
                ({"cell_size": np.ma.masked_less([1, 2, 3], 2)}, "cell_size has masked entries"),
                ({"cell_size": [1, np.ma.masked_array(2, True), 3]}, "cell_size has masked entries"),
                ({"periodic": "xw"}, "periodic is 'xw'"),
                ({"periodic": "xx"}, "periodic is 'xx'"),
                ({"periodic": True}, "periodic is True; it must be letters"),
                ({"periodic": ["x", "y"]}, "periodic is .*; it must be letters"),
                ({"periodic": (0.5, 0, 0)}, "periodic is .*; it must be letters"),
                ({"periodic": (0, 1, 2)}, "periodic is .*; it must be letters"),
                ({"periodic": (1, 1, -1)}, "periodic is .*; it must be letters"),
                ({"periodic": ("x", "y", "z")}, "periodic is .*; it must be letters"),
                ({"periodic": (1, (1, 1), 0)}, "periodic is .*; it must be letters"),
                ({"form": "fourier"}, "form is 'fourier'; it must be one of 'wrapped'"),
                ({"factor": [1, 2]}, "factor has the shape"),
                ({"components": []}, "components is empty"),
                ({"components": ["zx"]}, "a component is 'zx'"),
                ({"block": (range(0, 4, 2), range(1), range(1))}, "block is"),
                ({"block": (slice(-1), range(1), range(1))}, "block is"),
                ({"images": "within"}, "images is 'within'"),
                ({"out": np.empty(SHAPE[::-1])}, r"out has the shape \(6, 4, 6, 8\)"),
                ({"out": np.ma.masked_all(SHAPE)}, "out has masked entries"),
                ({"out": np.lib.stride_tricks.as_strided(np.empty(6), SHAPE, (0, 0, 0, 8))}, "out is a broadcast"),
                ({"out": np.broadcast_to(0.0, SHAPE)}, "out is read-only")]:
            with self.subTest(message):
                self.assertRaisesRegex(ValueError, message, kernel, **keywords)

    def test_wrong_types(self):
        for keywords, message in [
                ({"thread": 1}, "unexpected keyword argument 'thread'"),
                ({"thread": None}, "unexpected keyword argument 'thread'"),
                ({"cells": ("4", "3", "2")}, "cells is .* real numbers"),
                ({"cell_size": (1, 1, None)}, "cell_size is .* real numbers"),
                ({"cell_size": np.ones(3, complex)}, "cell_size is .* real numbers"),
                ({"components": {"xx", "yy"}}, "components is .* list"),
                ({"components": iter(["xx"])}, "components is .* list"),
                ({"interleaved": "no"}, "interleaved is 'no'"),
                ({"progress": "yes"}, "progress.* is 'yes'"),
                ({"lattice": np.eye(3)}, "lattice .* zetamag.Lattice"),
                ({"dtype": int}, "dtype is int64"),
                ({"out": [0]}, "out .* NumPy array"),
                ({"out": np.empty(SHAPE, int)}, "out has the dtype int64"),
                ({"out": np.empty(SHAPE), "dtype": np.float32}, "out has the dtype float64")]:
            with self.subTest(message):
                self.assertRaisesRegex(TypeError, message, kernel, **keywords)

    def test_lengths_that_c_cannot_see(self):
        field, point = zm.Field(CELLS, CELL_SIZE), zm.point_body(2)
        for call, message in [
                (lambda: field.demag_field(np.ones((3, *CELLS))), r"M has the shape \(3, 4, 3, 2\).*\(4, 3, 2, 3\)"),
                (lambda: field.set_saturation(np.ones(CELLS[::-1])), "Ms has the shape"),
                (lambda: zm.stack_field((2, 2), (1, 1), [(0, 1, 2)]), "layers has the shape"),
                (lambda: zm.layer_shape((2, 2), "z"), "periodic is 'z'"),
                (lambda: zm.Lattice(np.ones((2, 3))), "vectors has the shape"),
                (lambda: zm.epstein_zeta(SQUARE, 3, k=[0]), "k has the shape"),
                (lambda: zm.set_zeta(SQUARE, 3, np.ones((2, 5))), "points has the shape"),
                (lambda: zm.set_zeta(SQUARE, 3, (0, 0), excluded=[(0.5, 0)]), "excluded: 0.5"),
                (lambda: zm.set_zeta(SQUARE, 3, (0, 0), alpha=(2**32, 0)), "alpha: 4294967296"),
                (lambda: zm.potential(SQUARE, point, point, 3, (0, 0), m=(0, 0, 1)), "m has the shape"),
                (lambda: zm.upper_crandall(1, (1, 2), alpha=[1]), "alpha has the shape"),
                (lambda: zm.cuboid_field((1, 1, 1), (1, 0), (0, 0, 0)), "M has the shape")]:
            with self.subTest(message):
                self.assertRaisesRegex(ValueError, message, call)

    def test_an_option_changes_the_result_or_is_refused(self):
        M, cubic, point = random_array(*CELLS, 3), zm.Lattice(9 * np.eye(3)), zm.point_body(3)
        size, layers = (2, 3, 1), [(0, 1), (2, 1)]
        calls = [
            lambda **options: zm.demag_kernel(CELLS, size, "xyz", **options),
            lambda **options: zm.interaction_kernel(CELLS, size, 4, "xyz", **options),
            lambda **options: zm.Field(CELLS, size, "xyz", **options).demag_field(M),
            lambda **options: zm.StrayField(CELLS, size, 0.5, "xyz", **options).stray_field(M),
            lambda **options: zm.cuboid_tensor(size, M, **options),
            lambda **options: zm.set_zeta(cubic, 4, size, **options),
            lambda **options: zm.potential(cubic, point, point, 4, size, **options)]
        calls_on_layers = [
            lambda **options: zm.layer_kernel(CELLS[:2], size[:2], *layers, "xy", **options),
            lambda **options: zm.stack_field(CELLS[:2], size[:2], layers, "xy", **options).demag_field(M)]
        options = {"factor": -1, "components": ["zz"], "block": [range(1)] * 3, "lattice": cubic,
                   "images": ("within", (1, 1, 0))}
        cases = [*itertools.product(calls + calls_on_layers, options.items()),
                 *itertools.product(calls, [("sample_shape", (1, 0, 0, 0, 0, 0))])]
        for number, (call, (name, value)) in enumerate(cases):
            usual = call()
            with self.subTest(name, case=number):
                try:
                    self.assertFalse(np.array_equal(call(**{name: value}), usual))
                except (TypeError, zm.ZetaMagError) as refusal:
                    self.assertRegex(str(refusal), "lattice|images" if name in ("lattice", "images") else name)

    def test_a_field_takes_the_options_that_choose_images(self):
        row, M = zm.Lattice([[CELLS[0] * CELL_SIZE[0]]], dimension=3), random_array(*CELLS, 3)

        def field(periodic="", **options):
            return zm.Field(CELLS, CELL_SIZE, periodic, factor=None, **options).demag_field(M)

        self.assert_close(field(lattice=row), field("x"))
        self.assert_close(field(lattice=row, images=("within", (0, 0, 0))), field())
        self.assert_close(field("xyz", sample_shape=(1, 1, 1, 0, 0, 0)), field("xyz") - M.mean((0, 1, 2)))

    def test_one_handle_is_not_taken_for_another(self):
        point = zm.point_body(2)
        self.assertRaisesRegex(TypeError, "zetamag.Lattice", zm.epstein_zeta, point, 3)
        self.assertRaisesRegex(TypeError, "target .* zetamag.Body", zm.potential, SQUARE, point, SQUARE, 3, (0, 0))
