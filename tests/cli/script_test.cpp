#include "cli/script/script.hpp"

#include "helpers.hpp"

namespace zetamag::cli {
namespace {

const std::string film = R"mx3(// SetGridSize(1, 1, 1)
N := 64; L := 100e-9 /* SetPBC(1, 1, 1)
*/ n += 2
N--
disk := Circle(L).Transl(0, 0, 0)
print("SetPBC(2, 2, 2) // \" {", `}
SetPBC(3, 3, 3)`)
SETGRIDSIZE(N, pow(2, 5), 1)
setcellsize(L/3, l/N,
    1e-9,
)
m = Uniform(1, 0, 0)
SetPBC(10, 20 /
    2, 0)
demagaccuracy = 8
DemagAccuracy += 0.5
for i := 0; i < 3; i++ {
  if i == 1 { N = 2 } else { Run(1e-9) }
}
)mx3";

const std::string plain = "SetGridSize(4, 4, 1)\nSetCellSize(1e-9, 1e-9, 1e-9)\n";

ScriptMesh only_mesh(const std::string& script) {
  const std::vector<ScriptMesh> meshes = read_script(script).meshes;
  EXPECT_EQ(meshes.size(), 1) << script;
  return meshes.back();
}

/// The first SetPBC count of each mesh, or why it is not known. The lines follow two that set the rest.
std::string counts_of(const std::string& lines, const ScriptLimits& limits = {}) {
  std::vector<std::string> counts;
  for (const ScriptMesh& mesh : read_script(plain + lines, limits).meshes) {
    counts.push_back(mesh.images.value ? concat(mesh.images.value->front()) : mesh.images.doubt);
  }
  return join(counts, " ");
}

std::string repeated(const std::string& text, std::size_t count) {
  return join(std::vector<std::string>(count, text), "");
}

using Cases = std::initializer_list<std::pair<std::string, std::string>>;

void expect_counts(Cases cases) {
  for (const auto& [lines, counts] : cases) {
    EXPECT_EQ(counts_of(lines), counts) << lines;
  }
}

TEST(Script, GivesTheSameMeshHoweverItIsSaved) {
  for (const std::string& bytes : saved_forms(film)) {
    const ScriptMesh mesh = only_mesh(bytes);
    EXPECT_EQ(mesh.cells.value, (Counts{65, 32, 1}));
    EXPECT_EQ(mesh.cell_size.value, (Vector{100e-9 / 3, 100e-9 / 65, 1e-9}));
    EXPECT_EQ(mesh.images.value, (Counts{10, 10, 0}));
    EXPECT_EQ(mesh.accuracy.value, 8.5);
  }
}

TEST(Script, CountsLinesHoweverItIsSaved) {
  for (const std::string& bytes : saved_forms(film + "SetPBC(p, 1, 0); Relax()\n")) {
    EXPECT_EQ(read_script(bytes).meshes.back().images.doubt, "line 20: \"p\" has no known value");
  }
}

TEST(Script, HasTheDefaultsOfMumax3) {
  const ScriptMesh mesh = only_mesh(plain);
  EXPECT_EQ(mesh.images.value, (Counts{0, 0, 0}));
  EXPECT_EQ(mesh.accuracy.value, 6);
  EXPECT_EQ(only_mesh("").cells.doubt, "the script calls neither SetGridSize nor SetMesh");
}

TEST(Script, SetMeshSetsAllThreeAndTheLastCallCounts) {
  const ScriptMesh mesh = only_mesh(plain + "SetPBC(7, 7, 7)\nsetMesh(1, 2, max(3, 1), 4, 5, 6, 7, 8, 0)");
  EXPECT_EQ(mesh.cells.value, (Counts{1, 2, 3}));
  EXPECT_EQ(mesh.cell_size.value, (Vector{4, 5, 6}));
  EXPECT_EQ(mesh.images.value, (Counts{7, 8, 0}));
}

TEST(Script, KeepsWhatItIsSureOf) {
  const ScriptMesh mesh = only_mesh("SetMesh(1, 2, 3, 4, rand(), 6, 7, 8, 0)");
  EXPECT_EQ(mesh.cells.value, (Counts{1, 2, 3}));
  EXPECT_TRUE(says(mesh.cell_size.doubt, "line 1: \"rand\""));
  EXPECT_EQ(counts_of("\u03B1 := 2\n\u00A0SetPBC(\u03B1,\u00A00, 0) // \xB5m"), "2");
}

TEST(Script, FollowsLoopsAndConditions) {
  expect_counts(
      {{"for p := 1; p < 4; p++ { SetPBC(p, 0, 0); Relax() }", "1 2 3"},
       {"for p := 1; p < 4; p++ { SetPBC(p, 0, 0) }; Relax()", "3"},
       {"for p := 9; p > 4; p -= 2 { for q := 0; q < 2; q++ { SetPBC(p + 2 * q, 0, 0); Relax() } }",
        "9 11 7 5"},
       {"p := 1; for p < 100 { p = 2 * p }; SetPBC(p, 0, 0)", "128"},
       {"p := 1; for p = 2; false; p++ {}; SetPBC(p, 0, 0)", "2"},
       {"p := 1; for { SetPBC(p, 0, 0); Relax(); if p == 2 { Exit() }; p++ }; SetPBC(7, 0, 0); Relax()",
        "1 2"},
       {"if 1 > 2 { SetPBC(1, 0, 0) } else if 1 != 2 { SetPBC(2, 0, 0) } else { SetPBC(3, 0, 0) }", "2"},
       {"on := 2 <= 2 && !(1 >= 2); if on || false && false { SetPBC(1, 0, 0) }", "1"},
       {"if t > 0 && false { SetPBC(1, 0, 0) }; if t > 0 || true { SetPBC(2, 0, 0) }", "2"},
       {"v := Vector(1, 2, 3); SetPBC(v.Y() * v[2], 0, 0)", "6"}});
}

TEST(Script, HasTheScopesOfMumax3) {
  expect_counts({{"p := 2; if true { p := 3 }; SetPBC(p, 0, 0)", "2"},
                 {"p := 2; { P = 3 }; SetPBC(p, 0, 0)", "3"},
                 {"p := 2; for p := 5; p < 7; p++ {}; SetPBC(p, 0, 0)", "2"},
                 {"p := 2; { p := p + 1; SetPBC(p, 0, 0) }", "3"},
                 {"{ steps := 4; pi := 3; SetPBC(steps + pi, 0, 0) }", "7"},
                 // The first arm's declaration hides the outer one from the others, even if it has not run.
                 {"p := 2; if t > 0 { p := 3 } else { SetPBC(p + 1, 0, 0); Relax() }", "1"}});
}

TEST(Script, GoesOnPastWhatDoesNotChangeTheMesh) {
  expect_counts(
      {{"SetPBC(2, 0, 0); for m.Comp(0).Average() > 0 { Minimize() }", "2"},
       {"for p := 1; p < 3; p++ { SetPBC(p, 0, 0); for b := 0.; E_total < 0; b += 0.1 { Relax() } }", "1 2"},
       {"for p := 1; p < 3; p++ { SetPBC(p, 0, 0); if rand() > 0.5 { Relax() } }", "1 2"},
       {"if rand() > 0.5 { SetPBC(1, 0, 0); Relax() }; SetPBC(2, 0, 0); Relax()", "1 2"},
       {"if rand() > 0.5 { SetPBC(1, 0, 0) } else { SetPBC(1, 0, 0) }; Relax()", "1"},
       {"if rand() > 0.5 { SetPBC(1, 0, 0); Exit() }; Relax()", "0"},
       {"SetPBC(randInt(3), 0, 0); SetPBC(2, 0, 0); Relax()", "2"},
       {"s := 0.; for p := 1; p < 3; p++ { SetPBC(p, 0, 0)\n"
        "for i := 0; i < 1e9; i++ { for j := 0; j < 1e9; j++ { s += sin(i) * exp(j) } }; Run(s) }",
        "1 2"}});
}

/// Whether the lines load the kernel of the mesh that is set when they run.
bool loads_kernel(const std::string& lines) {
  return counts_of(lines + "\nSetPBC(1, 0, 0); EnableDemag = true; Relax()") == "0 1";
}

TEST(Script, CountsWhatLoadsTheKernel) {
  for (const char* lines : {"Relax()",
                            "minimize()",
                            "Run(1e-9)",
                            "Run(t)",
                            "Steps(1)",
                            "RunWhile(t < 1)",
                            "Save(B_demag)",
                            "Snapshot(B_eff.Comp(0))",
                            "SaveAs(CropLayer(torque, 0), \"a\")",
                            "print(E_total)",
                            "e := E_demag.Get()",
                            "e := 2 * MaxTorque",
                            "e := 0.; e = E_total",
                            "if E_total < 0 {}",
                            "s := Sum(Edens_total)",
                            "q := Dot(m, LLtorque); Save(q)",
                            "TableAdd(E_total); TableSave()",
                            "TableAddVar(E_total.Get(), \"e\", \"J\"); TableSave()",
                            "AutoSave(B_eff, 1); Run(0)",
                            "TableAdd(B_custom); AddFieldTerm(B_demag); TableSave()",
                            "f := Relax; f()",
                            "q := Const(0); for t < 1 { Save(q); q = Add(q, Edens_demag) }",
                            "EnableDemag = t > 0; Relax()"}) {
    EXPECT_TRUE(loads_kernel(lines)) << lines;
  }
}

TEST(Script, CountsNothingElse) {
  for (const char* lines : {"Save(m)",
                            "Snapshot(MFM)",
                            "TableSave()",
                            "TableAdd(E_total)",
                            "TableAdd(E_exch); TableSave()",
                            "TableAddVar(2 * E_total.Get(), \"e\", \"J\")",
                            "AutoSave(B_demag, 1)",
                            "q := Dot(m, B_eff.Region(1))",
                            "print(E_total.Name())",
                            "AddFieldTerm(Mul(Const(2), B_demag))",
                            "Save(B_custom)",
                            "TableSave",
                            "Relax",
                            "SetPBC",
                            "Run(0)",
                            "Steps(0)",
                            "EnableDemag = false; Relax()",
                            "if false { Relax() }",
                            "for i := 0; i < 3; i++ { if i > 5 { Relax() } }",
                            "{ torque := 1; print(torque) }"}) {
    EXPECT_FALSE(loads_kernel(lines)) << lines;
  }
}

TEST(Script, FollowsAQuantityFromOneRoundToTheNext) {
  EXPECT_EQ(counts_of("a := Const(0); b := a; for i := 0; i < 2; i++ { a = b; b = Add(b, Edens_demag) }\n"
                      "SetPBC(1, 0, 0); Save(a); SetPBC(2, 0, 0); Relax()"),
            "0 1 2");
}

TEST(Script, ReadsTheAccuracyWhenTheKernelIsLoaded) {
  EXPECT_EQ(only_mesh(plain + "Run(1); DemagAccuracy = 9; Run(1)").accuracy.value, 6);
  for (const char* lines : {"Run(1); DemagAccuracy = 9; SetPBC(0, 0, 0); Run(1)",
                            "if t > 0 { Run(1) }; DemagAccuracy = 9; Run(1)"}) {
    const std::vector<ScriptMesh> meshes = read_script(plain + lines).meshes;
    ASSERT_EQ(meshes.size(), 2) << lines;
    EXPECT_EQ(meshes[0].accuracy.value, 6);
    EXPECT_EQ(meshes[1].accuracy.value, 9);
  }
  EXPECT_TRUE(says(only_mesh(plain + "DemagAccuracy = rand()").accuracy.doubt, "line 3: \"rand\""));
}

TEST(Script, ThatLoadsNoKernelGivesItsLastMesh) {
  const std::string lines = "EnableDemag = false; Relax(); SetPBC(3, 0, 0); Relax()";
  EXPECT_EQ(counts_of(lines), "3");
  EXPECT_TRUE(says(read_script(plain + lines).note, "never computes"));
}

TEST(Script, NamesWhatItCannotWorkOut) {
  const Cases cases = {
      {"p := randInt(3)\nq := p\nSetPBC(q, 1, 0)",
       "line 5: \"q\" depends on line 3, where \"randInt\" cannot be"},
      {"p := Aex.GetRegion(0)\nSetPBC(p, 1, 0)",
       "line 4: \"p\" depends on line 3, where \"Aex\" has no known"},
      {"if t > 0 {\nSetPBC(1, 1, 0)\n}",
       "line 4: this setting depends on line 3, where \"t\" has no known value"},
      {"p := 1\nfor t < 1 { p++ }\nSetPBC(p, 1, 0)", "line 5: \"p\" depends on line 4, where \"t\""},
      {"p := 1; q := 1\nfor t < 1 { p = q; q = 2 }\nSetPBC(p, 1, 0)", "line 5: \"p\" depends on line 4"},
      {"p := 1\nif t < 1 {} else if true { p = 2 }\nSetPBC(p, 1, 0)", "line 5: \"p\" depends on line 4"},
      {"if sin(pi / 6) < 0.5 { SetPBC(1, 1, 0) }", "line 3: \"sin\" may have other last digits"},
      {"p := 1\np *= 2\nSetPBC(p, 1, 0)", "line 5: \"p\" depends on line 4, where mumax3 has no *="},
      {"for p := 1; p < 3; p++ { SetPBC(p, 1, 0); break }", "mumax3 has no break"},
      {"SetPBC(p, 1, 0)", "line 3: \"p\" has no known value"},
      {"SetPBC(1.5, 1, 0)", "line 3: 1.5 is not a whole number"},
      {"SetPBC(1, 1)", "line 3: \"SetPBC\" needs 3 arguments"},
      {"SetPBC(1, 1, 0", "line 3: the expression ends too early"},
      {"f := SetPBC", "line 3: \"SetPBC\" is not a statement of its own"},
      {"# SetPBC(1, 1, 0)", "line 3: unexpected \"#\""},
      {"source := 1; source(\"more.mx3\")\nSetPBC(1, 1, 0)", "line 3: source()"},
      {"SetPBC(" + std::string(9999, '(') + "1" + std::string(9999, ')') + ", 0, 0)",
       "line 3: the expression is nested"}};
  for (const auto& [lines, doubt] : cases) {
    EXPECT_TRUE(says(only_mesh(plain + lines).images.doubt, doubt)) << lines;
  }
}

TEST(Script, AGeometryFileReplacesTheMesh) {
  const ScriptMesh mesh = only_mesh(plain + "SetPBC(2, 2, 0)\next_InitGeomFromOVF(\"disk.ovf\")");
  EXPECT_TRUE(says(mesh.cells.doubt, "line 4: \"ext_InitGeomFromOVF\""));
  EXPECT_FALSE(mesh.cell_size.value);
  EXPECT_EQ(mesh.images.value, (Counts{0, 0, 0}));
}

TEST(Script, KeepsLastDigitsTogether) {
  const ScriptMeshes script =
      read_script("a := exp(1); SetMesh(1, 1, 1, a, 2 * a, exp(1), 0, 0, 0); Relax()");
  EXPECT_EQ(script.meshes.size(), 4);
  EXPECT_EQ(script.meshes[0].cell_size.value, (Vector{M_E, 2 * M_E, M_E}));
  for (const ScriptMesh& mesh : script.meshes) {
    const Vector size = mesh.cell_size.value.value_or(Vector{});
    EXPECT_EQ(size, (Vector{size[0], 2 * size[0], size[0]}));
  }
  EXPECT_TRUE(says(script.note, "line 1: \"exp\" may have other last digits"));
  EXPECT_EQ(script.warning, "");
}

TEST(Script, CoversLastDigitsOnlyWhereTheyCount) {
  expect_counts({{"SetPBC(floor(10 * sin(1)), 0, 0)", "8"},
                 {"SetPBC(pow(2, ceil(log2(100))), 0, 0)", "128"},
                 {"SetPBC(floor(10 * sin(pi / 2)), 0, 0)", "10 9"},
                 {"SetPBC(2 * sin(pi / 2), 0, 0)", "2"},
                 {"if exp(1) > 2 { SetPBC(1, 0, 0) }", "1"}});
}

TEST(Script, StopsFollowingAtALimit) {
  const ScriptLimits limits{.steps = 10'000, .meshes = 3};
  const std::string sweep = "for p := 1; p <= 3; p++ { SetPBC(p, 0, 0); Relax() }";
  EXPECT_EQ(counts_of(sweep, limits), "1 2 3");
  EXPECT_TRUE(
      says(counts_of(replaced(sweep, "p <= 3", "true"), limits), "the loop passes the limit of 3 meshes"));
  EXPECT_EQ(counts_of("p := 0; for p < 1e5 { p++ }\nSetPBC(p, 0, 0)", limits),
            "line 4: \"p\" depends on line 3, where the loop passes the limit of 10000 steps");
  EXPECT_EQ(counts_of("p := 2; SetPBC(p, 0, 0); for { p++; Relax() }", limits), "2");
  EXPECT_TRUE(says(
      counts_of("for p := 0; p < 9; p++ { SetPBC(p, 0, 0); " + std::string(1'000'000, 'f') + "() }", limits),
      "limit of 10000 steps"));
  const std::string nested =
      repeated("for i := 0; i < 2; i++ {", 50) + "SetPBC(i, 0, 0)" + std::string(50, '}');
  EXPECT_EQ(counts_of(nested, limits), "line 3: the script passes the limit of 10000 steps");
}

TEST(Script, PassesAnObstacleOnWhichNoMeshDepends) {
  const Cases obstacles = {
      {repeated("for p := 0; p < 2; p++ {", 50) + "Relax()" + repeated("}", 50), "limit of 10000 steps"},
      {repeated("Save(B_eff);", 1000), "limit of 10000 steps"},
      {repeated("if t > 0 { Relax() } else {", 101) + repeated("}", 101), "nested 100 deep"},
      {"s := Circle(1);" + repeated("s = s.Add(Circle(2));", 1000) + "Relax()", "5000 tokens at most"},
      {"for p := 0; p < 3 { Relax() }", "needs a {"},
      {"f := TableSave; Relax()", "not a statement of its own"}};
  const ScriptLimits limits{.steps = 10'000, .tokens = 5000};
  for (const auto& [obstacle, cause] : obstacles) {
    const std::string lines = "q := 1; p := q + 1; SetPBC(p, 0, 0)\n" + obstacle;
    EXPECT_EQ(counts_of(lines, limits), "2") << cause;
    EXPECT_TRUE(says(read_script(plain + lines, limits).note, cause));
    EXPECT_EQ(
        counts_of(
            lines + "\nfor p < 4 {\np++; SetPBC(p, 0, 0); Relax()\n}\nx := 1\nSetPBC(rand(), 0, 0); Relax()",
            limits),
        "2 3 4 line 9: \"rand\" cannot be worked out before mumax3 runs");
  }
}

TEST(Script, MissesNoMeshBeyondAnObstacle) {
  const std::string obstacle = "for a; b {}\n";
  const std::string sweep = "for p := 1; p < 4; p++ { SetPBC(p, 0, 0); WORK }";
  const Cases cases = {{"x := 1; TableAdd(B_custom)", "AddFieldTerm(B_demag); TableSave()"},
                       {"AutoSave(B_custom, 1)", "AddFieldTerm(B_demag); Run(0)"},
                       {"q := B_custom", "AddFieldTerm(B_demag); Save(q)"},
                       {"{ EnableDemag = false; DemagAccuracy = 6 }; EnableDemag = true", "Relax()"}};
  for (const auto& [before, work] : cases) {
    EXPECT_EQ(counts_of(obstacle + before + "\n" + replaced(sweep, "WORK", work)), "1 2 3") << before;
  }
  EXPECT_EQ(counts_of(obstacle + "p := 1; { for p := 0; p < 5; p++ {}; p++ }; SetPBC(p, 0, 0)"), "2");
  EXPECT_EQ(only_mesh(plain + obstacle + "a := 7; a++; DemagAccuracy = a; Relax()").accuracy.value, 8);
  EXPECT_TRUE(says(counts_of(obstacle + "source(\"more.mx3\")"), "line 4: source()"));
}

TEST(Script, RefusesWhatIsNoScript) {
  const auto read = [](const std::string& bytes) { return read_script(bytes); };
  EXPECT_TRUE(says(failure_of(read, plain + std::string(101, '{')), "nested 100 deep at most"));
  EXPECT_TRUE(says(failure_of(read, plain + "/* SetPBC"), "line 3: this comment is never closed"));
  EXPECT_TRUE(says(failure_of(read, plain + "print(\"a\n\")"), "line 3: this string is never closed"));
  EXPECT_TRUE(says(failure_of(read, plain + "if a {\n{}"), "line 3: this { is never closed"));
  EXPECT_TRUE(
      says(failure_of(read, plain + "if a\nSetPBC(1, 1, 0)\nif b {}"), "line 3: this \"if\" needs a {"));
  EXPECT_TRUE(says(failure_of(read, plain + "for i := 0; i < 3 { SetPBC(i, 0, 0) }"),
                   "line 3: this \"for\" needs a {"));
  EXPECT_TRUE(says(failure_of(read, plain + "}"), "line 3: this } closes nothing"));
  EXPECT_TRUE(says(failure_of(read, plain + '\0'), "binary file"));
  EXPECT_TRUE(says(failure_of(read, saved_forms(plain)[4] + 'x'), "UTF-16LE"));
}

}  // namespace
}  // namespace zetamag::cli
