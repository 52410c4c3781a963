"""What all commands share: help, exits, safe output and the progress bar."""

import os
import pty
import resource
import select
import shlex
import signal
import subprocess
import time
import unittest

import numpy as np

from harness import COMMAND, CommandTest, write_ovf

MESH = ("--cells", "64,64,1", "--cell-size", "1,1,1")


def limit_file_size() -> None:
    """Makes writes fail half way, as on a disk that fills up."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (10000, 10000))


class Behaviour(CommandTest):
    def test_every_example_in_the_help_runs(self) -> None:
        write_ovf(self.folder / "m.ovf", np.full((1, 2, 2, 3), 3**-0.5))
        (self.folder / "run.mx3").write_text("SetMesh(8, 8, 1, 1e-9, 1e-9, 1e-9, 2, 2, 0)")
        for command in "mumax3", "kernel", "field", "truncation", "factors", "zeta":
            self.assertIn(command, self.succeed("--help").stdout)
            lines = self.succeed(command, "--help").stdout.splitlines()
            examples = [shlex.split(line)[1:] for line in lines if line.startswith("  zetamag ")]
            self.assertTrue(examples)
            for words in examples:
                self.assertTrue(self.results(*words, "--threads", "2"))

    def test_a_wrong_command_line_fails(self) -> None:
        self.refuse("Usage")
        self.refuse("kernal", "kernal")
        self.refuse("--output is required", "kernel", *MESH)
        self.refuse('--threads "-1"', "factors", "--size", "1,1,1", "--threads", "-1")
        self.refuse("--size", "factors", "--size", "1,1,1", "--size", "1,1,2")
        self.refuse("nested more than 64 deep", "factors", "--size", "(" * 10000)
        self.refuse("the name is empty", "mumax3", *MESH, "--cache", "")

    def test_older_files_survive_a_failed_write(self) -> None:
        (self.folder / "k.npy").write_text("older")
        self.refuse("cannot write k.npy", "kernel", *MESH, "-o", "k.npy", preexec_fn=limit_file_size)
        self.succeed("mumax3", *MESH)
        self.refuse("cannot write ./mumax3kernel", "mumax3", *MESH, preexec_fn=limit_file_size)

    def test_output_that_cannot_succeed_is_refused_before_the_work(self) -> None:
        huge = ("--cells", "1e7,1e7,1", "--cell-size", "1,1,1")
        self.refuse("the disk is too full", "kernel", *huge, "-o", "k.npy")
        self.refuse("the disk is too full", "mumax3", *huge)
        self.refuse("the folder none does not exist", "kernel", *huge, "-o", "none/k.npy")
        self.refuse("the folder none does not exist", "mumax3", *huge, "--cache", "none")
        (self.folder / "k.npy").mkdir()
        self.refuse("not a regular file", "kernel", *MESH, "-o", "k.npy")

    def test_a_failure_to_print_is_a_failure(self) -> None:
        (self.folder / "out").write_bytes(bytes(10000))
        with open(self.folder / "out", "a") as full:
            self.refuse("standard output", "factors", "--size", "1,1,1", stdout=full, preexec_fn=limit_file_size)

    def test_an_interrupt_leaves_no_temporary_file(self) -> None:
        words = ["kernel", "--cells", "2000,2000,1", "--cell-size", "1,1,1", "-o", "k.ovf", "--format", "text"]
        with subprocess.Popen([COMMAND, *words], cwd=self.folder) as process:
            while process.poll() is None and not any(path.stat().st_size for path in self.folder.iterdir()):
                time.sleep(0.005)
            process.terminate()
        self.assertEqual(process.returncode, -signal.SIGTERM)
        self.assertEqual(self.contents(), {})

    def test_a_terminal_shows_a_bar_while_work_lasts(self) -> None:
        write_ovf(self.folder / "m.ovf", np.full((1, 2, 2, 3), 8e5))
        screen, terminal = pty.openpty()
        self.addCleanup(os.close, screen)
        self.addCleanup(os.close, terminal)
        # The state comes through a pipe, so the work lasts until the bar has been seen.
        with subprocess.Popen([COMMAND, "field", "/dev/stdin"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=terminal) as process:
            shown = os.read(screen, 100) if select.select([screen], [], [], 60)[0] else b""
            output = process.communicate((self.folder / "m.ovf").read_bytes())[0]
        self.assertIn(b"field [", shown)
        self.assertIn(b"mean field", output)


if __name__ == "__main__":
    unittest.main()
