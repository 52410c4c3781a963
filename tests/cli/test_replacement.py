"""How an output takes the place of a link or of an older file."""

import os
import shutil
import subprocess
import unittest
from pathlib import Path

import numpy as np

from harness import COMMAND, CommandTest

KERNEL = ("kernel", "--cells", "4,4,1", "--cell-size", "1,1,1")
# No disk is asked for much, but the library would refuse these cells. So a refusal of the path came before it.
DOOMED = ("kernel", "--cells", "4,4,1", "--cell-size", "1,1,1e-20")
USER, OTHER, GROUP = 60001, 60002, 60003
needs_root = unittest.skipUnless(os.geteuid() == 0, "only root can make other users' files")


class Replacement(CommandTest):
    def older(self, mode: int, owner: int = -1, group: int = -1) -> Path:
        path = self.folder / "k.npy"
        path.write_text("older")
        os.chown(path, owner, group)
        path.chmod(mode)
        return path

    def as_user(self, *words: str) -> "subprocess.CompletedProcess[str]":
        """Runs a copy of the command, since the build may lie in a private folder."""
        for file in Path(COMMAND), *Path(COMMAND).parents[1].glob("lib/libzetamag.so.*"):
            shutil.copy(file, self.folder)
        return subprocess.run(["./zetamag", *words], cwd=self.folder, env=os.environ | {"LD_LIBRARY_PATH": "."},
                              user=USER, group=USER, extra_groups=[GROUP], capture_output=True, text=True)

    def test_an_older_file_keeps_its_mode_and_links(self) -> None:
        (self.folder / "link.npy").symlink_to("k.npy")
        for mode in 0o600, 0o666, 0o2750:
            target = self.older(mode)
            self.succeed(*KERNEL, "-o", "link.npy")
            self.assertEqual(np.load(target).shape, (6, 1, 8, 8))
            self.assertEqual(target.stat().st_mode & 0o7777, mode)

    def test_dangling_links_are_written_through(self) -> None:
        (self.folder / "sub").mkdir()
        (self.folder / "k.npy").symlink_to("sub/next")
        (self.folder / "sub/next").symlink_to("target")
        self.succeed(*KERNEL, "-o", "k.npy")
        self.assertEqual(np.load(self.folder / "sub/target").shape, (6, 1, 8, 8))
        self.assertTrue((self.folder / "k.npy").is_symlink() and (self.folder / "sub/next").is_symlink())

    def test_links_that_lead_nowhere_are_refused(self) -> None:
        (self.folder / "lost.npy").symlink_to("none/k.npy")
        self.refuse("the folder none does not exist", *DOOMED, "-o", "lost.npy")
        (self.folder / "loop.npy").symlink_to("loop.npy")
        self.refuse("symbolic links", *DOOMED, "-o", "loop.npy")

    @needs_root
    def test_root_keeps_the_owner_and_the_group(self) -> None:
        path = self.older(0o640, OTHER, GROUP)
        self.succeed(*KERNEL, "-o", "k.npy")
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.stat().st_mode & 0o7777), (OTHER, GROUP, 0o640))

    @needs_root
    def test_a_member_keeps_the_group(self) -> None:
        path = self.older(0o660, OTHER, GROUP)
        self.folder.chmod(0o777)
        result = self.as_user(*KERNEL, "-o", "k.npy")
        self.assertEqual(result.returncode, 0, result.stderr)
        self.assertEqual((path.stat().st_uid, path.stat().st_gid, path.stat().st_mode & 0o7777), (USER, GROUP, 0o660))

    @needs_root
    def test_a_folder_that_forbids_the_rename_is_found_before_the_work(self) -> None:
        path = self.older(0o666, OTHER)
        for mode, message in (0o1777, "in the sticky folder"), (0o755, "must be writable"):
            self.folder.chmod(mode)
            self.assertIn(message, self.as_user(*DOOMED, "-o", "k.npy").stderr)
            self.assertEqual(path.read_text(), "older")


if __name__ == "__main__":
    unittest.main()
