"""Uses the installed kernel through Jupyter's own client, in the working directory."""
import math
import pathlib
import time
import unittest
import xml.dom.minidom

import nbclient
import nbformat
from jupyter_client.manager import start_new_kernel
from jupyter_client.session import Session

WAIT = 60


class Kernel(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.manager, cls.client = start_new_kernel(kernel_name="feynix", startup_timeout=WAIT)

    @classmethod
    def tearDownClass(cls):
        process = cls.manager.provisioner.process
        cls.client.stop_channels()
        cls.manager.shutdown_wait_time = WAIT
        cls.manager.shutdown_kernel()
        assert process.returncode == 0, process.returncode

    def setUp(self):
        self.value('LoadModel["sm"];')

    def run_cell(self, code, status="ok", hook=lambda message: None):
        outputs = []

        def take(message):
            hook(message)
            if message["msg_type"] in ("stream", "display_data", "execute_result", "error"):
                if not message["content"].get("transient"):
                    outputs.append(nbformat.v4.output_from_msg(message))

        reply = self.client.execute_interactive(code, output_hook=take, timeout=WAIT, stop_on_error=False)
        self.assertEqual(status, reply["content"]["status"], outputs)
        return outputs

    def shown(self, code):
        return [output.data for output in self.run_cell(code) if "data" in output]

    def value(self, code):
        return "".join(data["text/plain"] for data in self.shown(code))

    def error(self, code, **more):
        return "\n".join(self.run_cell(code, "error", **more)[-1].traceback)

    def test_vertices_are_drawn_once_and_only_while_unchanged(self):
        (data,) = self.shown("v = FeynmanRules[LSM, SelectParticles -> {{G, G, G}, {G, t, tbar}}]")
        self.assertEqual(2, data["text/html"].count("<img"))
        self.assertIn(r"g_{s}\,f^{a_{1} a_{2} a_{3}}", data["text/html"])
        self.assertNotIn(r"\fx", data["text/html"])
        self.assertEqual(1, self.shown("v[[2]]")[0]["text/html"].count("<img"))
        self.assertNotIn("text/html", self.shown("v /. gs -> 0")[0])

    def test_the_top_quark_has_its_width_in_the_table_and_in_a_scan(self):
        fermi, w, b = (float(self.value(f"CForm[NumericalValue[{x}]]")) for x in ("Gf", "MW", "MB"))

        def width(top):
            root = math.sqrt((top**2 - (w + b) ** 2) * (top**2 - (w - b) ** 2))
            spins = (top**2 - b**2) ** 2 + w**2 * (top**2 + b**2) - 2 * w**4
            return fermi * root * spins / (8 * math.sqrt(2) * math.pi * top**3)

        self.value("decays = ComputeWidths[FeynmanRules[LSM, Contains -> t, ScreenOutput -> False]];")
        (data,) = self.shown("UpdateParameters[MT -> 200]; decays")
        self.assertIn("<table", data["text/html"])
        rows = [line.split("\t") for line in data["text/plain"].splitlines() if line.startswith("t ->")]
        self.assertAlmostEqual(width(200), sum(float(row[1]) for row in rows), 8)
        (data,) = self.shown("scan = ScanWidths[LSM, t, {MT, 150, 170, 3}]")
        xml.dom.minidom.parseString(data["image/svg+xml"])
        self.assertIn("Decays of t", data["image/svg+xml"])
        self.assertAlmostEqual(width(160), float(self.value("scan[[3, 3]]")), 4)

    def test_findings_are_a_table(self):
        html = self.shown("CheckHermiticity[LSM + I H^3];")[0]["text/html"]
        self.assertRegex(html, "<table.*>error<.*hermiticity")

    def test_the_beta_function_of_qcd_is_typeset(self):
        self.assertIn(r"\beta^{(1)}(g_{s}) = -7\,g_{s}^{3}", self.shown("RGE[LSM, NLoop -> 1]")[0]["text/html"])

    def test_a_variable_with_the_name_of_a_particle(self):
        self.assertIn("s is a field", self.run_cell("s = 77;")[0].text)
        self.assertIn("g_{s}", self.shown("gs^2")[0]["text/html"])
        self.value("Clear[s]")

    def test_plots(self):
        code = 'Show[Plot[Sqrt[x], {x, -1, 1}, PlotLabel -> "a<b"], ListPlot[{{0, 1}, {1, 0}}]]'
        self.assertIn("a&lt;b", self.shown(code)[0]["image/svg+xml"])
        self.assertIn("NumericalValue", self.error("Plot[MZ x, {x, 0, 1}]"))

    def test_an_error_has_its_line(self):
        self.assertRegex(self.error("a = 1;\nb = {1, 2];"), r"In\[\d+\]:2:\d+: .*\n +2 \| b = \{1, 2\];")

    def test_cells_that_wait_behind_an_error_are_not_run(self):
        self.client.execute("kept = 1; Pause[1]; Abort[]")
        reply = self.client.execute("kept = 2", reply=True, timeout=WAIT)
        self.assertEqual("error", reply["content"]["status"])
        time.sleep(0.5)
        self.assertEqual("1", self.value("kept"))

    def test_an_interrupt_keeps_the_session(self):
        def interrupt(message):
            if message["msg_type"] == "stream":
                self.manager.interrupt_kernel()

        code = 'before = 7; Print["go"]; Do[Do[i j, {i, 10^5}], {j, 10^5}]'
        self.assertIn("cancelled", self.error(code, hook=interrupt))
        self.assertEqual("7", self.value("before"))

    def test_quit_starts_anew_with_the_sandbox(self):
        self.value("forgotten = 1;")
        self.value("Quit[]")
        self.assertEqual("forgotten", self.value("forgotten"))
        self.assertIn("--allow-path", self.error('Put[1, "../outside.m"]'))
        self.assertFalse(pathlib.Path("../outside.m").exists())
        self.value('Put[1, "../allowed/inside.m"]')
        self.assertTrue(pathlib.Path("../allowed/inside.m").exists())

    def test_completion_and_help(self):
        def ask(request, code):
            return request(code, reply=True, timeout=WAIT)["content"]

        found = ask(self.client.complete, "(* \U0001d4db *) FeynmanR")
        self.assertEqual((["FeynmanRules"], 8), (found["matches"], found["cursor_start"]))
        self.assertIn("LHiggs", ask(self.client.complete, "LH")["matches"])
        self.assertIn("Old.nb", ask(self.client.complete, 'Get["Ol')["matches"])
        self.assertIn("AddDecays", ask(self.client.inspect, "WriteUFO[f[x], ")["data"]["text/plain"])
        self.assertIn("an input", self.run_cell("?MZ")[0].text)
        self.assertIn("LHiggs :=", self.run_cell("?LHiggs")[0].text)
        self.assertIn("FeynmanRules", self.run_cell("?FeynmanRule")[0].text)

    def test_a_message_with_another_key_is_ignored(self):
        sender = self.manager.connect_shell()
        Session(key=b"another").send(sender, "execute_request", {"code": "unsigned = 1"})
        sender.close(linger=1000)
        time.sleep(0.3)
        self.assertEqual("unsigned", self.value("unsigned"))

    def test_it_listens_on_loopback_only(self):
        ports = {port for name, port in self.manager.get_connection_info().items() if name.endswith("_port")}
        tables = [table for table in map(pathlib.Path, ("/proc/net/tcp", "/proc/net/tcp6")) if table.exists()]
        if not tables:
            self.skipTest("the system does not list its sockets")
        rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
        bound = [row[1].split(":")[0] for row in rows if row[3] == "0A" and int(row[1].split(":")[1], 16) in ports]
        self.assertEqual(["0100007F"] * 5, [address[-8:] for address in bound])


class Converted(unittest.TestCase):
    def test_it_is_valid_and_runs(self):
        notebook = nbformat.read("Old.ipynb", as_version=4)
        nbformat.validate(notebook)
        self.assertEqual(["markdown", "markdown", "code", "raw", "code"], [c.cell_type for c in notebook.cells])
        self.assertEqual("## Halves", notebook.cells[0].source)
        self.assertEqual("Let x be α.", notebook.cells[1].source)
        nbclient.NotebookClient(notebook, timeout=WAIT, startup_timeout=WAIT).execute()
        self.assertEqual("1/4", notebook.cells[-1].outputs[0].data["text/plain"])


unittest.main(failfast=True)
