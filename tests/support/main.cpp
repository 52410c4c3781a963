#include <gtest/gtest.h>

#include <cstdlib>

int main(int argc, char** argv) {
  // RapidCheck takes its seed from the environment alone. A value set there wins, to try other cases.
  setenv("RC_PARAMS", "seed=2509 max_success=40 noshrink=1", 0);
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
