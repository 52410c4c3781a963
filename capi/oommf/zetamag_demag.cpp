// ZetaMag_Demag, the demagnetization energy of a rectangular OOMMF mesh with any periodic axes.
//
//   Specify ZetaMag_Demag {}
//   Specify ZetaMag_Demag { sample_shape {0 0 1} }    with three periodic axes
//
// Copy this folder under OOMMF's app/oxs/local; zetamag's docs/oommf.md has the steps. OOMMF compiles it as
// C++11. A program that is distributed with it comes under the GPL, version 3 or later.
#include <zetamag.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <functional>
#include <memory>
#include <type_traits>
#include <vector>

#include "energy.h"
#include "nb.h"
#include "oxsthread.h"
#include "rectangularmesh.h"
#include "simstate.h"

/* End includes */  // OOMMF's build looks for dependencies up to this mark.

namespace {

static_assert(std::is_same<OC_REAL8m, double>::value && sizeof(ThreeVector) == 3 * sizeof(double),
              "ZetaMag_Demag needs an OOMMF that computes in double precision");

using Vectors = Oxs_MeshValue<ThreeVector>;

template <class Object>
using Handle = std::unique_ptr<Object, void (*)(Object*)>;

/// A mesh as the library takes it.
struct Geometry {
  std::array<int64_t, 3> cells;
  std::array<double, 3> cell_size;
  std::array<int32_t, 3> periodic;
};

/// Shares the cells among OOMMF's threads, each of which calls `work(thread, begin, end)`.
using Threaded = Oxs_RunThreaded<ThreeVector, std::function<void(OC_INT4m, OC_INDEX, OC_INDEX)>>;

/// OOMMF may ask for a quantity's sum over all terms, for this term's own value, for both or for neither.
template <class Value, class Formula>
void Write(const Formula& formula, OC_INDEX begin, OC_INDEX end, Oxs_MeshValue<Value>* total,
           Oxs_MeshValue<Value>* own) {
  if (total != nullptr) {
    Value* values = total->GetPtr();
    for (OC_INDEX cell = begin; cell < end; ++cell) {
      values[cell] += formula(cell);
    }
  }
  if (own != nullptr) {
    Value* values = own->GetPtr();
    for (OC_INDEX cell = begin; cell < end; ++cell) {
      values[cell] = formula(cell);
    }
  }
}

/// Returns the sum of these cells' energy densities. The torque comes last, since it may overwrite `field`.
Oxs_Energy::SUMTYPE WriteOutputs(const Oxs_SimState& state, const Vectors& field,
                                 const Oxs_ComputeEnergyData& data, OC_INDEX begin, OC_INDEX end) {
  // A compensated addition costs as much as the rest of a cell's work. A plain sum of so few cells loses less
  // than the error of H.
  const OC_INDEX run = 16;
  const ThreeVector* m = state.spin.GetPtr();
  const ThreeVector* h = field.GetPtr();
  const double* saturation = state.Ms->GetPtr();
  Oxs_Energy::SUMTYPE sum = 0.0;
  for (OC_INDEX start = begin; start < end; start += run) {
    const OC_INDEX stop = std::min(start + run, end);
    double densities[run];
    double run_sum = 0;
    for (OC_INDEX cell = start; cell < stop; ++cell) {
      densities[cell - start] = -0.5 * MU0 * saturation[cell] * (m[cell] * h[cell]);
      run_sum += densities[cell - start];
    }
    sum += run_sum;
    Write([&](OC_INDEX cell) { return densities[cell - start]; }, start, stop, data.energy_accum,
          data.energy);
    Write([&](OC_INDEX cell) { return h[cell]; }, start, stop, data.H_accum, data.H);
    Write([&](OC_INDEX cell) { return m[cell] ^ h[cell]; }, start, stop, data.mxH_accum, data.mxH);
  }
  return sum;
}

/// An array that can hold H until the outputs are written. One that is written anyway saves memory traffic.
Vectors& RoomForField(const Oxs_Mesh& mesh, const Oxs_ComputeEnergyData& data) {
  Vectors* room = data.H != nullptr ? data.H : data.mxH != nullptr ? data.mxH : data.scratch_H;
  room->AdjustSize(&mesh);
  return *room;
}

/// Half of μ₀ max Ms times the bound on the error of H that zetamag_field_apply() states.
OC_REAL8m EnergyDensityError(const Oxs_SimState& state) {
  const double growth = std::max(1.0, std::log(static_cast<double>(state.mesh->Size())) / std::log(1e5));
  return 0.5 * MU0 * state.max_absMs * state.max_absMs * 3e-15 * growth;
}

/// The library's OpenMP threads take turns with OOMMF's. By default they would spin in between, which made a
/// run on busy cores ten times as slow. OpenMP reads this when the library loads it. A user's own setting
/// stays.
void LetIdleThreadsSleep() { setenv("OMP_WAIT_POLICY", "passive", /*replace=*/0); }

}  // namespace

class ZetaMag_Demag : public Oxs_Energy, public Oxs_EnergyPreconditionerSupport {
 public:
  ZetaMag_Demag(const char* name, Oxs_Director* owner, const char* arguments);

  const char* ClassName() const override;
  OC_BOOL Init() override;
  OC_INT4m IncrementPreconditioner(PreconditionerData& request) override;

 protected:
  void GetEnergy(const Oxs_SimState& state, Oxs_EnergyData& data) const override {
    GetEnergyAlt(state, data);
  }
  void ComputeEnergy(const Oxs_SimState& state, Oxs_ComputeEnergyData& data) const override;

 private:
  void Check(int32_t status, const String& subject = String()) const;
  void ReadSampleShape();
  Handle<zetamag_options> MakeOptions() const;
  Geometry GeometryOf(const Oxs_Mesh& mesh) const;
  void PrepareFor(const Oxs_Mesh& mesh) const;
  void ComputeField(const Oxs_SimState& state, Vectors& h) const;

  /// xx, yy, zz, xy, xz, yz; empty if the MIF file gives none.
  std::vector<double> sample_shape_;
  /// The mesh that `field_` is made for.
  mutable OC_UINT4m mesh_id_ = 0;
  mutable Handle<zetamag_field> field_{nullptr, zetamag_field_destroy};
  /// The Ms that `field_` has a copy of. Holding it keeps another from taking its address.
  mutable decltype(Oxs_SimState::Ms) saturation_ = nullptr;
};

OXS_EXT_REGISTER(ZetaMag_Demag);

ZetaMag_Demag::ZetaMag_Demag(const char* name, Oxs_Director* owner, const char* arguments)
    : Oxs_Energy(name, owner, arguments) {
  LetIdleThreadsSleep();
  ReadSampleShape();
  VerifyAllInitArgsUsed();
}

OC_BOOL ZetaMag_Demag::Init() {
  field_.reset();
  return Oxs_Energy::Init();
}

void ZetaMag_Demag::Check(int32_t status, const String& subject) const {
  if (status != ZETAMAG_OK) {
    throw Oxs_ExtError(this, subject + zetamag_last_error());
  }
}

void ZetaMag_Demag::ReadSampleShape() {
  std::vector<String> words;
  if (!FindInitValue("sample_shape", words)) {
    return;
  }
  if (words.size() != 3 && words.size() != 6) {
    throw Oxs_ExtError(this, "sample_shape takes the 3 numbers xx yy zz, or the 6 numbers xx yy zz xy xz yz");
  }
  GetRealVectorInitValue("sample_shape", static_cast<OC_UINT4m>(words.size()), sample_shape_);
  sample_shape_.resize(6);
  MakeOptions();  // The library checks the numbers while the MIF file is still being read.
}

Handle<zetamag_options> ZetaMag_Demag::MakeOptions() const {
  zetamag_options* created = nullptr;
  Check(zetamag_options_create(&created));
  Handle<zetamag_options> options(created, zetamag_options_destroy);
  Check(zetamag_options_set_threads(options.get(), Oc_GetMaxThreadCount()));
  Check(zetamag_options_set_interleaved(options.get(), 1));
  if (!sample_shape_.empty()) {
    Check(zetamag_options_set_sample_shape(options.get(), sample_shape_.data()), "sample_shape: ");
  }
  return options;
}

Geometry ZetaMag_Demag::GeometryOf(const Oxs_Mesh& mesh) const {
  const auto* box = dynamic_cast<const Oxs_CommonRectangularMesh*>(&mesh);
  if (box == nullptr) {
    throw Oxs_ExtError(this, String(mesh.InstanceName()) + " is not a rectangular mesh");
  }
  Geometry geometry{{{box->DimX(), box->DimY(), box->DimZ()}},
                    {{box->EdgeLengthX(), box->EdgeLengthY(), box->EdgeLengthZ()}},
                    {{0, 0, 0}}};
  if (const auto* periodic = dynamic_cast<const Oxs_PeriodicRectangularMesh*>(&mesh)) {
    geometry.periodic = {{periodic->IsPeriodicX(), periodic->IsPeriodicY(), periodic->IsPeriodicZ()}};
  }
  if (!sample_shape_.empty() && std::count(geometry.periodic.begin(), geometry.periodic.end(), 0) > 0) {
    throw Oxs_ExtError(this, String("sample_shape matters only with three periodic axes, and ") +
                                 mesh.InstanceName() + " has fewer");
  }
  return geometry;
}

void ZetaMag_Demag::PrepareFor(const Oxs_Mesh& mesh) const {
  if (field_ && mesh_id_ == mesh.Id()) {
    return;
  }
  field_.reset();
  saturation_ = nullptr;
  const Geometry geometry = GeometryOf(mesh);
  zetamag_field* created = nullptr;
  Check(zetamag_field_create(geometry.cells.data(), geometry.cell_size.data(), geometry.periodic.data(),
                             MakeOptions().get(), &created));
  field_.reset(created);
  mesh_id_ = mesh.Id();
}

// A state's Ms never changes, but the next state may have another.
void ZetaMag_Demag::ComputeField(const Oxs_SimState& state, Vectors& h) const {
  const OC_INDEX cells = state.mesh->Size();
  if (saturation_ != state.Ms) {
    Check(zetamag_field_set_saturation(field_.get(), state.Ms->GetPtr(), cells), "Ms: ");
    saturation_ = state.Ms;
  }
  Check(zetamag_field_apply(field_.get(), &state.spin.GetPtr()->x, &h.GetPtr()->x, 3 * cells));
}

void ZetaMag_Demag::ComputeEnergy(const Oxs_SimState& state, Oxs_ComputeEnergyData& data) const {
  PrepareFor(*state.mesh);
  Vectors& field = RoomForField(*state.mesh, data);
  ComputeField(state, field);
  Oc_AlignedVector<SUMTYPE> sums(Oc_GetMaxThreadCount(), SUMTYPE(0.0));
  Threaded(state.spin, [&](OC_INT4m thread, OC_INDEX begin, OC_INDEX end) {
    sums[thread] += WriteOutputs(state, field, data, begin, end);
  });
  data.energy_sum = 0.0;
  for (const SUMTYPE& sum : sums) {
    data.energy_sum += sum;
  }
  data.energy_sum *= state.mesh->Volume(0);
  data.pE_pt = 0.0;
  data.energy_density_error_estimate = EnergyDensityError(state);
}

// The diagonal of the energy's second derivatives, over Ms and the volume, is μ₀ Ms N at offset 0. Oxs_Demag
// takes Nyy + Nzz for Nxx and so on, which needed up to 2.7 times as many evaluations on flat cells.
OC_INT4m ZetaMag_Demag::IncrementPreconditioner(PreconditionerData& request) {
  if (request.type != DIAGONAL) {
    return 0;
  }
  const Oxs_SimState& state = *request.state;
  const Geometry geometry = GeometryOf(*state.mesh);
  const Handle<zetamag_options> options = MakeOptions();
  const int64_t origin[3] = {0, 0, 0};
  const int64_t one_entry[3] = {1, 1, 1};
  double own[6];
  Check(zetamag_options_set_block(options.get(), origin, one_entry));
  Check(zetamag_demag_kernel(geometry.cells.data(), geometry.cell_size.data(), geometry.periodic.data(),
                             ZETAMAG_FORM_WRAPPED, options.get(), own, 6));
  // An entry that is 0 may be rounded to just below, and the evolver refuses negative ones.
  const ThreeVector diagonal(std::max(own[ZETAMAG_XX], 0.0), std::max(own[ZETAMAG_YY], 0.0),
                             std::max(own[ZETAMAG_ZZ], 0.0));
  Threaded(state.spin, [&](OC_INT4m /*thread*/, OC_INDEX begin, OC_INDEX end) {
    for (OC_INDEX cell = begin; cell < end; ++cell) {
      (*request.val)[cell] += MU0 * (*state.Ms)[cell] * diagonal;
    }
  });
  return 1;
}
