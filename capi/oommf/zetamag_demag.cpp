// ZetaMag_Demag, the demagnetization energy of a rectangular OOMMF mesh with any periodic axes.
//
//   Specify ZetaMag_Demag {}
//   Specify ZetaMag_Demag { sample_shape {0 0 1} }    with three periodic axes
//
// Copy this folder under OOMMF's app/oxs/local. OOMMF compiles it as C++11. The manual's page on OOMMF has
// the steps.
#include <zetamag.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <memory>
#include <vector>

#include "energy.h"
#include "nb.h"
#include "oxsthread.h"
#include "rectangularmesh.h"
#include "simstate.h"

/* End includes */

namespace {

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

/// Where OOMMF wants one quantity. It may ask for the value, for its sum with other terms, both or neither.
template <class Value>
class Output {
 public:
  Output(Oxs_MeshValue<Value>* plain, Oxs_MeshValue<Value>* sum)
      : plain_(plain != nullptr ? plain->GetPtr() : nullptr),
        sum_(sum != nullptr ? sum->GetPtr() : nullptr) {}

  void Put(OC_INDEX cell, const Value& value) const {
    if (plain_ != nullptr) {
      plain_[cell] = value;
    }
    if (sum_ != nullptr) {
      sum_[cell] += value;
    }
  }

 private:
  Value* plain_;
  Value* sum_;
};

/// Half of μ₀ max Ms times the bound on the error of H that zetamag_field_apply() states.
OC_REAL8m EnergyDensityError(const Oxs_SimState& state) {
  const double growth = std::max(1.0, std::log(static_cast<double>(state.mesh->Size())) / std::log(1e5));
  return 0.5 * MU0 * state.max_absMs * state.max_absMs * 3e-15 * growth;
}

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
  void ComputeField(const Oxs_SimState& state) const;
  SUMTYPE WriteOutputs(const Oxs_SimState& state, const Oxs_ComputeEnergyData& data, OC_INDEX begin,
                       OC_INDEX end) const;

  /// xx, yy, zz, xy, xz, yz; empty if the MIF file gives none.
  std::vector<double> sample_shape_;
  /// The mesh that `field_` is made for, or 0.
  mutable OC_UINT4m mesh_id_ = 0;
  mutable Handle<zetamag_field> field_{nullptr, zetamag_field_destroy};
  /// M, and then H in its place: all x components, then all y, then all z.
  mutable std::vector<double> components_;
};

OXS_EXT_REGISTER(ZetaMag_Demag);

ZetaMag_Demag::ZetaMag_Demag(const char* name, Oxs_Director* owner, const char* arguments)
    : Oxs_Energy(name, owner, arguments) {
  ReadSampleShape();
  VerifyAllInitArgsUsed();
}

OC_BOOL ZetaMag_Demag::Init() {
  mesh_id_ = 0;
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
  std::vector<OC_REAL8m> numbers;
  GetRealVectorInitValue("sample_shape", static_cast<OC_UINT4m>(words.size()), numbers);
  sample_shape_.assign(numbers.begin(), numbers.end());
  sample_shape_.resize(6);
  MakeOptions();  // The library checks the numbers while the MIF file is still being read.
}

Handle<zetamag_options> ZetaMag_Demag::MakeOptions() const {
  zetamag_options* created = nullptr;
  Check(zetamag_options_create(&created));
  Handle<zetamag_options> options(created, zetamag_options_destroy);
  Check(zetamag_options_set_threads(options.get(), Oc_GetMaxThreadCount()));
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
                    {{static_cast<double>(box->EdgeLengthX()), static_cast<double>(box->EdgeLengthY()),
                      static_cast<double>(box->EdgeLengthZ())}},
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
  const Geometry geometry = GeometryOf(mesh);
  components_.resize(3 * mesh.Size());
  zetamag_field* created = nullptr;
  Check(zetamag_field_create(geometry.cells.data(), geometry.cell_size.data(), geometry.periodic.data(),
                             MakeOptions().get(), &created));
  field_.reset(created);
  mesh_id_ = mesh.Id();
}

// Ms is read anew in every call, since it may change from one state to the next.
void ZetaMag_Demag::ComputeField(const Oxs_SimState& state) const {
  const OC_INDEX cells = state.mesh->Size();
  Threaded(state.spin, [&](OC_INT4m /*thread*/, OC_INDEX begin, OC_INDEX end) {
    const ThreeVector* spins = state.spin.GetPtr();
    const OC_REAL8m* saturation = state.Ms->GetPtr();
    double* magnetization = components_.data();
    for (OC_INDEX cell = begin; cell < end; ++cell) {
      const ThreeVector value = saturation[cell] * spins[cell];
      magnetization[cell] = value.x;
      magnetization[cells + cell] = value.y;
      magnetization[2 * cells + cell] = value.z;
    }
  });
  Check(zetamag_field_apply(field_.get(), components_.data(), components_.data(), 3 * cells));
}

/// Returns the sum of these cells' energy densities.
Oxs_Energy::SUMTYPE ZetaMag_Demag::WriteOutputs(const Oxs_SimState& state, const Oxs_ComputeEnergyData& data,
                                                OC_INDEX begin, OC_INDEX end) const {
  // A compensated addition costs as much as the rest of a cell's work. A plain sum of so few cells loses less
  // than the error of H.
  const OC_INDEX run = 16;
  const Output<OC_REAL8m> density_output(data.energy, data.energy_accum);
  const Output<ThreeVector> h_output(data.H, data.H_accum);
  const Output<ThreeVector> torque_output(data.mxH, data.mxH_accum);
  const OC_INDEX cells = state.mesh->Size();
  const ThreeVector* spins = state.spin.GetPtr();
  const OC_REAL8m* saturation = state.Ms->GetPtr();
  const double* field = components_.data();
  SUMTYPE total = 0.0;
  for (OC_INDEX start = begin; start < end; start += run) {
    OC_REAL8m run_sum = 0;
    for (OC_INDEX cell = start; cell < std::min(start + run, end); ++cell) {
      const ThreeVector spin = spins[cell];
      const ThreeVector h(field[cell], field[cells + cell], field[2 * cells + cell]);
      const OC_REAL8m density = -0.5 * MU0 * saturation[cell] * (spin * h);
      run_sum += density;
      density_output.Put(cell, density);
      h_output.Put(cell, h);
      torque_output.Put(cell, spin ^ h);
    }
    total += run_sum;
  }
  return total;
}

void ZetaMag_Demag::ComputeEnergy(const Oxs_SimState& state, Oxs_ComputeEnergyData& data) const {
  PrepareFor(*state.mesh);
  ComputeField(state);
  Oc_AlignedVector<SUMTYPE> sums(Oc_GetMaxThreadCount(), SUMTYPE(0.0));
  Threaded(state.spin, [&](OC_INT4m thread, OC_INDEX begin, OC_INDEX end) {
    sums[thread] += WriteOutputs(state, data, begin, end);
  });
  data.energy_sum = 0.0;
  for (const SUMTYPE& sum : sums) {
    data.energy_sum += sum;
  }
  data.energy_sum *= state.mesh->Volume(0);
  data.pE_pt = 0.0;
  data.energy_density_error_estimate = EnergyDensityError(state);
}

// The diagonal of the energy's second derivatives, over Ms and the volume, is μ₀ Ms N at offset 0.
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
