#include "cli/files/script.hpp"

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

TEST(Script, GivesTheSameMeshHoweverItIsSaved) {
  for (const std::string& bytes : saved_forms(film)) {
    const ScriptMesh mesh = read_script(bytes);
    EXPECT_EQ(mesh.cells.value, (Counts{65, 32, 1}));
    EXPECT_EQ(mesh.cell_size.value, (Vector{100e-9 / 3, 100e-9 / 65, 1e-9}));
    EXPECT_EQ(mesh.images.value, (Counts{10, 10, 0}));
    EXPECT_EQ(mesh.accuracy.value, 8.5);
  }
}

TEST(Script, CountsLinesHoweverItIsSaved) {
  for (const std::string& bytes : saved_forms(film + "SetPBC(1, 1, 0)\n")) {
    EXPECT_TRUE(says(read_script(bytes).images.doubt, "line 20: the mesh changes after line 18"));
  }
}

TEST(Script, HasTheDefaultsOfMumax3) {
  const ScriptMesh mesh = read_script(plain);
  EXPECT_EQ(mesh.images.value, (Counts{0, 0, 0}));
  EXPECT_EQ(mesh.accuracy.value, 6);
  EXPECT_TRUE(says(read_script("").cells.doubt, "neither SetGridSize nor SetMesh"));
}

TEST(Script, SetMeshSetsAllThreeAndTheLastCallCounts) {
  const ScriptMesh mesh = read_script(plain + "SetPBC(7, 7, 7)\nsetMesh(1, 2, max(3, 1), 4, 5, 6, 7, 8, 0)");
  EXPECT_EQ(mesh.cells.value, (Counts{1, 2, 3}));
  EXPECT_EQ(mesh.cell_size.value, (Vector{4, 5, 6}));
  EXPECT_EQ(mesh.images.value, (Counts{7, 8, 0}));
}

TEST(Script, KeepsWhatItIsSureOf) {
  const ScriptMesh mesh = read_script("SetMesh(1, 2, 3, 4, exp(5), 6, 7, 8, 0)");
  EXPECT_EQ(mesh.cells.value, (Counts{1, 2, 3}));
  EXPECT_TRUE(says(mesh.cell_size.doubt, "line 1: \"exp\""));
  EXPECT_EQ(read_script("p := 2\nif true { p := 3 }\nSetPBC(p, 0, 0)").images.value, (Counts{2, 0, 0}));
  EXPECT_EQ(read_script("SetPBC(2, 0, 0); Run(1); SetPBC(2, 0, 0)").images.value, (Counts{2, 0, 0}));
  EXPECT_EQ(read_script("\u03B1 := 2\n\u00A0SetPBC(\u03B1,\u00A00, 0) // \xB5m").images.value,
            (Counts{2, 0, 0}));
}

TEST(Script, NamesTheLineThatLeavesADoubt) {
  const std::pair<std::string, std::string> cases[] = {
      {"if true {\nSetPBC(1, 1, 0)\n}", "line 4: the mesh is set inside"},
      {"if true { SetPBC(1, 1, 0) }; Relax(); SetPBC(1, 1, 0)", "line 3: the mesh is set inside"},
      {"p := 1\nfor i := 0; i < 3; i++ { p++ }\nSetPBC(p, 1, 0)",
       "line 5: the value that line 4 gives to \"p\""},
      {"p := 1\nfor ; p < 3; p++ {}\nSetPBC(p, 1, 0)", "line 5: the value that line 4"},
      {"p := 1\nfor p = 2; false; {}\nSetPBC(p, 1, 0)", "line 5: the value that line 4"},
      {"p := randInt(3)\nq := p\nSetPBC(q, 1, 0)", "line 5: the value that line 4"},
      {"p := 1\np *= 2\nSetPBC(p, 1, 0)", "line 5: the value that line 4"},
      {"SetPBC(p, 1, 0)", "line 3: \"p\" has no known value"},
      {"SetPBC(1.5, 1, 0)", "line 3: 1.5 is not a whole number"},
      {"SetPBC(1, 1)", "line 3: the call needs 3 arguments"},
      {"SetPBC(1, 1, 0", "line 3: this is not a plain call"},
      {"f := SetPBC", "line 3: this is not a plain call"},
      {"# SetPBC(1, 1, 0)", "line 3: this is not a plain call"},
      {"source(\"more.mx3\")\nSetPBC(1, 1, 0)", "line 3: source()"},
      {"Minimize()\nSetPBC(1, 1, 0)", "line 4: the mesh changes after line 3"},
      {"e := E_total.Get()\nSetPBC(1, 1, 0)", "line 4: the mesh changes after line 3"},
      {"SetPBC(" + std::string(9999, '(') + "1" + std::string(9999, ')') + ", 0, 0)",
       "line 3: the expression is nested"}};
  for (const auto& [lines, doubt] : cases) {
    const ScriptMesh mesh = read_script(plain + lines);
    EXPECT_FALSE(mesh.images.value) << lines;
    EXPECT_TRUE(says(mesh.images.doubt, doubt));
  }
  EXPECT_TRUE(says(read_script(plain + "Run(1)\nDemagAccuracy = 9").accuracy.doubt, "line 4"));
}

TEST(Script, AGeometryFileReplacesTheMesh) {
  const ScriptMesh mesh = read_script(plain + "SetPBC(2, 2, 0)\next_InitGeomFromOVF(\"disk.ovf\")");
  EXPECT_TRUE(says(mesh.cells.doubt, "line 4: ext_InitGeomFromOVF"));
  EXPECT_FALSE(mesh.cell_size.value);
  EXPECT_EQ(mesh.images.value, (Counts{0, 0, 0}));
}

TEST(Script, RefusesWhatIsNoScript) {
  EXPECT_TRUE(says(failure_of(read_script, plain + "/* SetPBC"), "line 3: this comment is never closed"));
  EXPECT_TRUE(says(failure_of(read_script, plain + "print(\"a\n\")"), "line 3: this string is never closed"));
  EXPECT_TRUE(says(failure_of(read_script, plain + "if a {\n{}"), "line 3: this { is never closed"));
  EXPECT_TRUE(says(failure_of(read_script, plain + "}"), "line 3: this } closes nothing"));
  EXPECT_TRUE(says(failure_of(read_script, plain + '\0'), "binary file"));
  EXPECT_TRUE(says(failure_of(read_script, saved_forms(plain)[4] + 'x'), "UTF-16LE"));
}

}  // namespace
}  // namespace zetamag::cli
