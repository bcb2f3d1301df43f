"""No damaged copy of a sample crashes a reader or keeps it busy. open_damaged.py tries more."""

import os
import signal
import unittest

import open_damaged
import support

COPIES = 12


class DamagedTest(unittest.TestCase):
    def test_damaged_samples_are_read_or_refused(self):
        outcomes = [o for _, some in open_damaged.survey([support.DATA], COPIES) for o in some]
        self.assertEqual([str(outcome) for outcome in outcomes if outcome.failed], [])
        self.assertIn("refused", {outcome.verdict for outcome in outcomes})

    def test_a_crash_is_noticed(self):
        ending = open_damaged.isolate(lambda: os.kill(os.getpid(), signal.SIGSEGV))
        outcome = open_damaged.Outcome("copy", *ending)
        self.assertTrue(outcome.failed)
        self.assertIn("crashed", outcome.verdict)


if __name__ == "__main__":
    support.main()
