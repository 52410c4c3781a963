// OOMMF classes for the tests and the benchmark, which do what no MIF file can. Copy this folder under
// OOMMF's app/oxs/local.
#include <ctime>
#include <memory>
#include <utility>

#include "director.h"
#include "energy.h"
#include "key.h"
#include "mesh.h"
#include "outputderiv.h"
#include "scalarfield.h"
#include "simstate.h"
#include "stateinitializer.h"

/* End includes */

namespace {

using Scalars = Oxs_MeshValue<OC_REAL8m>;
using Vectors = Oxs_MeshValue<ThreeVector>;

/// Finds one number about the term `energy`, and writes it to the table as "Value".
class TermProbe : public Oxs_Ext {
 protected:
  TermProbe(const char* name, Oxs_Director* owner, const char* arguments) : Oxs_Ext(name, owner, arguments) {
    OXS_GET_INIT_EXT_OBJECT("energy", Oxs_Energy, term_);
    output_.Setup(this, InstanceName(), "Value", "", &TermProbe::Update);
    output_.Register(director, 0);
  }

  virtual double Measure(const Oxs_SimState& state) = 0;

  Oxs_Energy& Term() { return *term_; }

  /// Asks for the energy density and the torque, as the time evolvers do, and returns the energy.
  double Evaluate(const Oxs_SimState& state) {
    Oxs_ComputeEnergyData data(state);
    data.energy = data.scratch_energy = &density_;
    data.scratch_H = &field_;
    data.mxH = &torque_;
    term_->AccumEnergyAndTorque(state, data);
    return data.energy_sum.GetValue();
  }

 private:
  void Update(const Oxs_SimState& state) {
    output_.cache.value = Measure(state);
    output_.cache.state_id = state.Id();
  }

  Oxs_OwnedPointer<Oxs_Energy> term_;
  Oxs_ScalarOutput<TermProbe> output_;
  Scalars density_;
  Vectors field_;
  Vectors torque_;
};

}  // namespace

/// The CPU time of one evaluation, in seconds.
class Probe_Stopwatch : public TermProbe {
 public:
  Probe_Stopwatch(const char* name, Oxs_Director* owner, const char* arguments)
      : TermProbe(name, owner, arguments) {
    VerifyAllInitArgsUsed();
  }

  const char* ClassName() const override;

 private:
  double Measure(const Oxs_SimState& state) override {
    Evaluate(state);  // A real problem has only one such term, whose arrays stay in the caches.
    const std::clock_t start = std::clock();
    Evaluate(state);
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  }
};

OXS_EXT_REGISTER(Probe_Stopwatch);

/// The energy on another mesh, `mesh`, for M = 1 A/m along z.
class Probe_OtherMesh : public TermProbe {
 public:
  Probe_OtherMesh(const char* name, Oxs_Director* owner, const char* arguments)
      : TermProbe(name, owner, arguments) {
    OXS_GET_INIT_EXT_OBJECT("mesh", Oxs_Mesh, mesh_);
    VerifyAllInitArgsUsed();
    director->ReserveSimulationStateRequest(1);
  }

  const char* ClassName() const override;

 private:
  // A read lock gives a mesh or a state its id.
  double Measure(const Oxs_SimState& /*state*/) override {
    Oxs_Key<Oxs_Mesh> mesh_key(mesh_.GetPtr());
    Oxs_Key<Oxs_SimState> state_key;
    director->GetNewSimulationState(state_key);
    Oxs_SimState& other = state_key.GetWriteReference();
    other.mesh = &mesh_key.GetReadReference();
    other.spin.AdjustSize(other.mesh);
    other.spin = ThreeVector(0, 0, 1);
    std::unique_ptr<Scalars> saturation(new Scalars(other.mesh));
    *saturation = 1.0;
    other.MsSetup(std::move(saturation));
    return Evaluate(state_key.GetReadReference());
  }

  Oxs_OwnedPointer<Oxs_Mesh> mesh_;
};

OXS_EXT_REGISTER(Probe_OtherMesh);

/// The diagonal preconditioner along `direction`, summed over the cells, if each entry was 1 before.
class Probe_Preconditioner : public TermProbe {
 public:
  Probe_Preconditioner(const char* name, Oxs_Director* owner, const char* arguments)
      : TermProbe(name, owner, arguments), direction_(GetThreeVectorInitValue("direction")) {
    VerifyAllInitArgsUsed();
  }

  const char* ClassName() const override;

 private:
  double Measure(const Oxs_SimState& state) override {
    using Support = Oxs_EnergyPreconditionerSupport;
    Vectors diagonal(state.mesh);
    diagonal = ThreeVector(1, 1, 1);
    Support::PreconditionerData request{Support::DIAGONAL, &state, &diagonal};
    if (dynamic_cast<Support&>(Term()).IncrementPreconditioner(request) == 0) {
      throw Oxs_ExtError(this, "the term has no diagonal preconditioner");
    }
    double sum = 0;
    for (OC_INDEX cell = 0; cell < diagonal.Size(); ++cell) {
      sum += diagonal[cell] * direction_;
    }
    return sum;
  }

  ThreeVector direction_;
};

OXS_EXT_REGISTER(Probe_Preconditioner);

/// From the second stage on, the saturation magnetization is the scalar field `Ms`.
class Probe_LaterMs : public Oxs_StateInitializer {
 public:
  Probe_LaterMs(const char* name, Oxs_Director* owner, const char* arguments)
      : Oxs_StateInitializer(name, owner, arguments) {
    OXS_GET_INIT_EXT_OBJECT("Ms", Oxs_ScalarField, later_);
    VerifyAllInitArgsUsed();
  }

  const char* ClassName() const override;

  void InitState(Oxs_SimState& state) override {
    if (state.stage_number > 0) {
      std::unique_ptr<Scalars> values(new Scalars);
      later_->FillMeshValue(state.mesh, *values);
      state.MsSetup(std::move(values));
    }
  }

 private:
  Oxs_OwnedPointer<Oxs_ScalarField> later_;
};

OXS_EXT_REGISTER(Probe_LaterMs);
