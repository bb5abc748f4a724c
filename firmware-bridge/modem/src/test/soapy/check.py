"""Runs the Soapy flowgraph on mock radios, and follows a tone through it both ways.

Run it in a folder that holds hushwatt_soapy.py, and mocks/ with mock_radios.cpp's library.
"""

import os
import pathlib
import socket
import subprocess
import sys
import time
import unittest

import numpy as np

AIR = pathlib.Path("air.cf32")
RATE = 250e3
COUNT = 20_000
MOCKS = dict(os.environ, SOAPY_SDR_PLUGIN_PATH="mocks", MOCK_AIR=str(AIR))


class SoapyFlowgraph(unittest.TestCase):
    def start(self, flags):
        """Starts it before its ports listen."""
        self.radio, self.station = (self.enterContext(socket.socket()) for _ in range(2))
        for port in (self.radio, self.station):
            port.bind(("127.0.0.1", 0))
            port.settimeout(60)
        flags += f" --radio-port {self.radio.getsockname()[1]} --station-port {self.station.getsockname()[1]}"
        graph = self.enterContext(subprocess.Popen(
            [sys.executable, "hushwatt_soapy.py", *flags.split()],
            env=MOCKS, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True))
        self.addCleanup(graph.kill)
        return graph

    def accept(self, port):
        return self.enterContext(port.accept()[0])

    def assert_tone(self, samples, rate):
        settled = samples[len(samples) // 2:]
        steady = settled * np.exp(-2j * np.pi * 20e3 / rate * np.arange(len(settled)))
        self.assertAlmostEqual(abs(steady.mean()), 0.2, delta=0.001)
        self.assertLess(steady.std(), 0.2e-3)

    def test_a_tone_passes_at_the_modems_rate_and_level(self):
        for tx, rx, ratio, said in [
            ("mock_hackrf", "mock_hackrf", 4, "tx: antenna TX/RX, 1000000 "),
            ("mock_plutosdr", "mock_plutosdr", 1, "tx: antenna A, 250000 "),
            ("mock_lime --tx-antenna BAND2", "mock_lime", 1, "tx: antenna BAND2, 250000 "),
            (None, "mock_rtlsdr", 0, "rx: antenna RX, 250000 "),
        ]:
            with self.subTest(rx):
                AIR.write_bytes(b"")
                graph = self.start(f"--freq 915e6 --rx-driver {rx}" + (f" --tx-driver {tx}" if tx else ""))
                before = ""
                while "Waiting" not in before:
                    line = graph.stdout.readline()
                    self.assertTrue(line, before)
                    before += line
                self.assertIn(said, before)
                self.radio.listen()
                self.station.listen()
                if tx:
                    tone = 0.2 * np.exp(2j * np.pi * 20e3 / RATE * np.arange(COUNT))
                    self.accept(self.radio).sendall(tone.astype(np.complex64).tobytes())
                    deadline = time.monotonic() + 60
                    while AIR.stat().st_size < 4 * ratio * COUNT and time.monotonic() < deadline:
                        time.sleep(0.05)
                    self.assert_tone(np.fromfile(AIR, np.complex64, ratio * COUNT // 2), ratio * RATE)
                heard = self.accept(self.station).recv(8 * COUNT, socket.MSG_WAITALL)
                self.assert_tone(np.frombuffer(heard, np.complex64), RATE)
                graph.kill()

    def test_what_a_radio_cannot_do_is_named(self):
        for flags, said in [
            ("--tx-driver mock_rtlsdr --freq 915e6", "--tx-driver mock_rtlsdr: "),
            ("--tx-driver mock_plutosdr", "give a --freq within 7e+07 to 6e+09"),
            ("--tx-driver mock_lime --freq 915e6 --tx-gain 70", "--tx-gain within -12 to 64"),
            ("--rx-driver mock_lime --freq 915e6 --rx-antenna RX", "LNAW"),
            ("--rx-driver mock_rtlsdr --freq 915e6 --samp-rate 4e6", "no whole multiple"),
        ]:
            with self.subTest(flags):
                graph = self.start(flags)
                output = graph.communicate(timeout=60)[0]
                self.assertIn(said, output)
                self.assertNotIn("Traceback", output)
                self.assertEqual(graph.returncode, 1)


if __name__ == "__main__":
    unittest.main()
