// The demagnetization kernel by both methods.
#include <memory>

#include "tests/sweep/kernel_call.hpp"

namespace zetamag::sweep {
namespace {

constexpr double most_demag_aspect = 0.99e8;

double separable_promise(const MeshInput& mesh) { return mesh.aspect_ratio() > 10 ? 2e-14 : 2e-15; }
double expansion_promise(const MeshInput& mesh) { return mesh.aspect_ratio() > 10 ? 2e-14 : 1e-14; }

std::string with_aspect(const std::string& promise, const MeshInput& mesh) {
  return promise + (mesh.aspect_ratio() > 10 ? ", long cells" : "");
}

KernelValues expansion_values(Case& c, const MeshInput& mesh, std::int32_t form, zetamag_options* options) {
  c.call(zetamag_options_set_method(options, ZETAMAG_METHOD_EXPANSION));
  return demag_values(c, mesh, form, options, {ZETAMAG_ERROR_ACCURACY, ZETAMAG_ERROR_TOO_MUCH_WORK});
}

/// Now and then a wire, whose tables come in pieces and whose spectrum takes another route.
MeshInput with_long_axis(Random& random, MeshInput mesh) {
  if (random.chance(0.02)) {
    mesh.cells = {random.integer(1, 2), random.integer(1, 2), random.integer(1, 2)};
    const int axis = random.integer(0, 2);
    mesh.cells[axis] = static_cast<std::int64_t>(random.log_uniform(10, 5000));
  }
  return mesh;
}

/// The tensor between two lone cells, from the closed forms and series of src/body.
std::array<double, 6> lone_tensor(Case& c, const Vector3& edges, const Vector3& centre) {
  std::array<double, 6> tensor{};
  c.call(
      zetamag_cuboid_mean_tensor(edges.data(), edges.data(), 1, centre.data(), c.options(), tensor.data()));
  return tensor;
}

void demag_open(Case& c) {
  const MeshInput drawn =
      with_few_bits(with_long_axis(c.random, draw_mesh(c.random, 8, most_demag_aspect, 0)));
  const MeshInput mesh = record_mesh(c, in_unit(drawn, c.random.binary_unit(1e290)));
  const KernelValues kernel = demag_values(c, mesh, ZETAMAG_FORM_WRAPPED, c.options());
  for (int draw = 0; draw < 3; ++draw) {
    const Index3 offset = c.input("offset", draw_index(c.random, mesh.offsets()));
    Vector3 centre{};
    for (int axis = 0; axis < 3; ++axis) {
      centre[axis] = static_cast<double>(offset[axis]) * drawn.size[axis];
    }
    const std::array<double, 6> expected = lone_tensor(c, drawn.size, centre);
    for (int component = 0; component < 6; ++component) {
      c.check(with_aspect("entry", mesh), kernel.at(component, offset), expected[component],
              tensor_scale(mesh, kernel, offset), separable_promise(mesh));
    }
  }
}

/// The images of a period are those of twice the period, and the same again one period further.
void demag_periodic(Case& c) {
  MeshInput drawn = with_long_axis(c.random, draw_mesh(c.random, 6, most_demag_aspect));
  const int axis = c.input("doubled axis", c.random.integer(0, 2));
  drawn.periodic[axis] = 1;
  const MeshInput mesh = record_mesh(c, in_unit(drawn, c.random.unit(1e290)));
  MeshInput doubled = mesh;
  doubled.cells[axis] *= 2;
  const KernelValues kernel = demag_values(c, mesh, ZETAMAG_FORM_WRAPPED, c.options());
  const KernelValues halves = demag_values(c, doubled, ZETAMAG_FORM_WRAPPED, c.options());
  for (int draw = 0; draw < 4; ++draw) {
    const Index3 offset = c.input("offset", draw_index(c.random, mesh.offsets()));
    Index3 further = offset;
    further[axis] += mesh.cells[axis];
    const long double scale = tensor_scale(mesh, kernel, offset) + tensor_scale(doubled, halves, offset) +
                              tensor_scale(doubled, halves, further);
    for (int component = 0; component < 6; ++component) {
      c.check(with_aspect("doubled period", mesh), kernel.at(component, offset),
              halves.at(component, offset) + halves.at(component, further), scale, separable_promise(mesh));
    }
  }
}

void demag_forms(Case& c) {
  const MeshInput drawn = with_long_axis(c.random, draw_mesh(c.random, 7, most_demag_aspect));
  const MeshInput mesh = record_mesh(c, in_unit(drawn, c.random.unit(1e290)));
  Index3 padding{};
  for (int axis = 0; axis < 3; ++axis) {
    const bool unpadded = mesh.periodic[axis] != 0 && c.random.chance(0.5);
    padding[axis] = unpadded ? 0 : 2 * mesh.cells[axis] + c.random.integer(-1, 2);
  }
  zetamag_options* options = c.options();
  c.call(zetamag_options_set_padding(options, c.input("padding", padding).data()));
  const KernelValues wrapped = demag_values(c, mesh, ZETAMAG_FORM_WRAPPED, options);
  const int form = c.input("form", c.random.integer(ZETAMAG_FORM_OCTANT, ZETAMAG_FORM_SPECTRUM_OCTANT));
  const KernelValues other = demag_values(c, mesh, form, options);
  const int component = c.input("component", c.random.integer(0, 5));
  const Index3 start = c.input("start", draw_index(c.random, other.box()));
  if (form == ZETAMAG_FORM_OCTANT) {
    c.require("octant has the same bits", other.at(component, start) == wrapped.at(component, start));
  } else {
    check_spectrum(c, other, wrapped, component, tensor_scale(mesh, wrapped, {}), separable_promise(mesh));
  }
  c.call(zetamag_options_set_block(options, start.data(), Index3{1, 1, 1}.data()));
  std::array<float, 6> block{};
  c.call(zetamag_demag_kernel_float(mesh.cells.data(), mesh.size.data(), mesh.periodic.data(), form, options,
                                    block.data(), 6));
  c.require("block of floats", block[component] == static_cast<float>(other.at(component, start)));
}

void demag_by_expansion(Case& c) {
  const MeshInput drawn = draw_mesh(c.random, 4, c.random.chance(0.8) ? 6 : 100);
  const MeshInput mesh = record_mesh(c, in_unit(drawn, c.random.unit(1e290)));
  const KernelValues separable = demag_values(c, mesh, ZETAMAG_FORM_WRAPPED, c.options());
  if (c.random.chance(0.25)) {
    check_spectrum(c, expansion_values(c, mesh, ZETAMAG_FORM_SPECTRUM, c.options()), separable,
                   c.input("component", c.random.integer(0, 5)), tensor_scale(mesh, separable, {}),
                   expansion_promise(mesh));
    return;
  }
  const KernelValues kernel = expansion_values(c, mesh, ZETAMAG_FORM_OCTANT, c.options());
  for_each_index(kernel.box(), [&](const Index3& offset) {
    for (int component = 0; component < 6; ++component) {
      c.check(with_aspect("entry", mesh), kernel.at(component, offset), separable.at(component, offset),
              tensor_scale(mesh, separable, offset), expansion_promise(mesh));
    }
  });
}

/// An open mesh on a lattice in the xy plane, whose points lie on whole cells: (a, 0) and (shear, b).
struct ShearedArray {
  MeshInput mesh;
  std::array<std::int64_t, 2> steps{};
  std::int64_t shear = 0;

  [[nodiscard]] zetamag_options* options(Case& c) const {
    const auto length = [&](std::int64_t cells, int axis) {
      return static_cast<double>(cells) * mesh.size[axis];
    };
    const std::array vectors{length(steps[0], 0), 0.0, length(shear, 0), length(steps[1], 1)};
    zetamag_lattice* handle = nullptr;
    c.call(zetamag_lattice_create(3, 2, vectors.data(), &handle));
    const std::unique_ptr<zetamag_lattice, void (*)(zetamag_lattice*)> lattice(handle,
                                                                               zetamag_lattice_destroy);
    zetamag_options* options = c.options();
    c.call(zetamag_options_set_lattice(options, handle));
    return options;
  }
};

ShearedArray draw_sheared_array(Case& c) {
  const MeshInput drawn = with_few_bits(draw_mesh(c.random, 2, 6, 0));
  return {record_mesh(c, in_unit(drawn, c.random.binary_unit(1e90))),
          c.input("steps", std::array<std::int64_t, 2>{c.random.integer(1, 5), c.random.integer(1, 5)}),
          c.input("shear", c.random.integer(-12, 12))};
}

/// After `a` rows the shear adds up to whole periods, so the lattice is `a` rectangular ones.
void demag_oblique(Case& c) {
  const ShearedArray array = draw_sheared_array(c);
  const auto [a, b] = array.steps;
  const MeshInput rectangle{{a, a * b, array.mesh.cells[2]}, array.mesh.size, {1, 1, 0}};
  const KernelValues parts = demag_values(c, rectangle, ZETAMAG_FORM_WRAPPED, c.options());
  const KernelValues kernel = expansion_values(c, array.mesh, ZETAMAG_FORM_WRAPPED, array.options(c));
  for_each_index(array.mesh.offsets(), [&](const Index3& offset) {
    for (int component = 0; component < 6; ++component) {
      long double sum = 0;
      long double scale = 0;
      for (std::int64_t row = 0; row < array.steps[0]; ++row) {
        const Index3 from_row{offset[0] - row * array.shear, offset[1] - row * array.steps[1], offset[2]};
        sum += parts.at(component, from_row);
        scale += tensor_scale(rectangle, parts, from_row);
      }
      c.check("entry", kernel.at(component, offset), sum, scale, expansion_promise(array.mesh));
    }
  });
}

/// A block of images is a finite sum of lone cells, and the images beyond it are the rest.
void demag_selection(Case& c) {
  const MeshInput drawn = with_few_bits(draw_mesh(c.random, 3, 6, 0.6));
  const MeshInput mesh = record_mesh(c, in_unit(drawn, c.random.binary_unit(1e290)));
  const Index3 reach =
      c.input("reach", Index3{c.random.integer(0, 2), c.random.integer(0, 2), c.random.integer(0, 1)});
  const bool within = c.input("within", c.random.chance(0.5));
  zetamag_options* options = c.options();
  c.call(zetamag_options_set_images(options, within ? ZETAMAG_IMAGES_WITHIN : ZETAMAG_IMAGES_BEYOND,
                                    reach.data()));
  const KernelValues kernel = expansion_values(c, mesh, ZETAMAG_FORM_OCTANT, options);
  const KernelValues whole = demag_values(c, mesh, ZETAMAG_FORM_WRAPPED, c.options());

  const Index3 offset = c.input("offset", draw_index(c.random, kernel.box()));
  Box images;
  for (int axis = 0; axis < 3; ++axis) {
    images[axis] = mesh.periodic[axis] != 0 ? Range{-reach[axis], reach[axis] + 1} : Range{0, 1};
  }
  std::array<long double, 6> block{};
  for_each_index(images, [&](const Index3& image) {
    Vector3 centre{};
    for (int axis = 0; axis < 3; ++axis) {
      centre[axis] = static_cast<double>(offset[axis] - image[axis] * mesh.cells[axis]) * drawn.size[axis];
    }
    std::ranges::transform(block, lone_tensor(c, drawn.size, centre), block.begin(), std::plus());
  });
  for (int component = 0; component < 6; ++component) {
    c.check(within ? "within" : "beyond", kernel.at(component, offset),
            within ? block[component] : whole.at(component, offset) - block[component],
            tensor_scale(mesh, whole, offset), expansion_promise(mesh));
  }
}

const Registration demag_open_family({"demag.open", 60, demag_open});
const Registration demag_periodic_family({"demag.periodic", 60, demag_periodic});
const Registration demag_forms_family({"demag.forms", 40, demag_forms});
const Registration demag_expansion_family({"demag.expansion", 2, demag_by_expansion});
const Registration demag_oblique_family({"demag.oblique", 3, demag_oblique});
const Registration demag_selection_family({"demag.selection", 2, demag_selection});

}  // namespace
}  // namespace zetamag::sweep
