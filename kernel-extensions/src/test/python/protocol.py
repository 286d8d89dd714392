"""Holds a kernel to Jupyter's messaging specification, through jupyter_client. ProtocolIT runs it.

Arguments: the kernel's name, and a first cell that makes it Maskbook's if it is not.
"""
import os
import subprocess
import sys
import time
import unittest
from pathlib import Path

from jupyter_client.manager import start_new_kernel

KERNEL, FIRST_CELL = sys.argv[1:3]
PATIENCE = 300
ENDLESS_VERILOG = """%%verilog endless
module endless(output [31:0] y);
  function [31:0] f(input [31:0] n); begin f = 0; while (n) f = f + 1; end endfunction
  assign y = f(1);
endmodule"""


class Kernel:
    def __init__(self, before=""):
        self.manager, self.client = start_new_kernel(kernel_name=KERNEL, startup_timeout=PATIENCE)
        self.pid = self.manager.provisioner.pid
        self.client.execute_interactive(before + FIRST_CELL, timeout=PATIENCE, output_hook=lambda message: None)

    def send(self, kind, content, channel="shell"):
        message = self.client.session.msg(kind, content)
        getattr(self.client, channel + "_channel").send(message)
        return message["header"]["msg_id"]

    def published(self, request):
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                yield message["content"].get("execution_state", message["msg_type"]), message["content"]

    def answer(self, request, channel="shell"):
        """The reply, with what was published between busy and idle under "published"."""
        messages = self.published(request)
        assert next(messages)[0] == "busy"
        between = []
        while (message := next(messages))[0] != "idle":
            between.append(message)
        return {**self.reply(request, channel), "published": between}

    def reply(self, request, channel="shell"):
        reply = getattr(self.client, f"get_{channel}_msg")(timeout=PATIENCE)
        assert reply["parent_header"]["msg_id"] == request, reply
        return reply["content"]

    def run(self, code, **options):
        return self.answer(self.client.execute(code, **options))

    def value(self, code):
        reply = self.run(code)
        assert reply["status"] == "ok", reply
        return dict(reply["published"])["execute_result"]["data"]["text/plain"]

    def start(self, code):
        """Sends a cell, and waits until it has started a program, whose process it returns."""
        self.client.execute(code)
        return eventually(lambda: [pid for pid, parent in processes().items() if parent == self.pid])[0]

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)


def processes():
    """The parent of each living process."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
    return {int(pid): int(parent) for pid, parent, state in map(str.split, table.splitlines()) if state[0] != "Z"}


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.2)
    return result


def library(name, sources):
    """Compiles classes into a folder, and packs them into a jar of the same name."""
    tools = Path(sys.prefix, "bin")
    files = []
    for qualified, body in sources.items():
        package, simple = qualified.rsplit(".", 1)
        files.append(Path(name, simple + ".java"))
        files[-1].parent.mkdir(exist_ok=True)
        files[-1].write_text(f"package {package}; public class {simple} {{ {body} }}")
    subprocess.check_call([tools / "javac", "--release", "17", "-d", name, *files])
    subprocess.check_call([sys.executable, "-m", "zipfile", "-c", name + ".jar", *Path(name).iterdir()])


class Requests(unittest.TestCase):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        cls.kernel = Kernel()
        cls.client = cls.kernel.client
        cls.addClassCleanup(cls.kernel.close)

    def statuses(self, requests):
        return [self.kernel.answer(request)["status"] for request in requests]

    def test_every_reply_has_a_status_between_busy_and_idle(self):
        client = self.client
        requests = [client.kernel_info(), client.comm_info(), client.history(hist_access_type="tail", n=1),
                    client.complete(""), client.inspect("nothing"), client.inspect("%masks", 3)]
        self.assertEqual(self.statuses(requests), ["ok"] * 6)
        interrupt = self.kernel.send("interrupt_request", {}, "control")
        self.assertEqual(self.kernel.answer(interrupt, "control")["status"], "ok")
        self.assertEqual(self.kernel.value("1"), "1")
        cells = ["1 + 1", "if (true) {", "%masks", "%%logic d", "%%logic d\ny = a\n"]
        self.assertEqual(self.statuses(map(client.is_complete, cells)),
                         ["complete", "incomplete", "complete", "incomplete", "complete"])

    def test_an_error_aborts_the_queue(self):
        client = self.client
        for broken in ["%%logic d\ny = (a", "1 / 0"]:
            requests = [client.execute("int ran = 0;"), self.kernel.send("execute_request", {"code": broken}),
                        client.execute("ran++"), client.kernel_info(), client.execute("ran++")]
            self.assertEqual(self.statuses(requests), ["ok", "error", "aborted", "ok", "aborted"])
            self.assertEqual(self.kernel.value("ran"), "0")
        for option in [{"stop_on_error": False}, {"silent": True}]:
            self.assertEqual(self.statuses([client.execute("1 / 0", **option), client.execute("1")]), ["error", "ok"])

    def test_an_interrupt_aborts_the_queue_even_while_java_compiles(self):
        running, queued = self.client.execute("Thread.sleep(600_000)"), self.client.execute("1")
        next(kind for kind, _ in self.kernel.published(running) if kind == "execute_input")
        self.kernel.reply(self.kernel.send("interrupt_request", {}, "control"), "control")
        self.assertEqual(self.kernel.reply(running)["status"], "error")
        self.assertEqual(self.statuses([queued]), ["aborted"])
        self.assertEqual(self.kernel.value("2"), "2")

    def test_counts_silence_and_history(self):
        count = self.kernel.run("int quiet = 1;")["execution_count"]
        silent = self.kernel.run('System.out.println("out"); display("shown"); ++quiet', silent=True)
        self.assertEqual((silent["execution_count"], silent["published"]), (count, []))
        unstored = self.kernel.run('System.out.print("out"); quiet', store_history=False)
        self.assertEqual(unstored["execution_count"], count)
        self.assertEqual([kind for kind, _ in unstored["published"]], ["execute_input", "stream", "execute_result"])
        self.assertEqual([self.kernel.run("quiet * 3")["execution_count"] for _ in range(2)], [count + 1, count + 2])

        def history(access, **query):
            return [row[1:] for row in self.kernel.answer(self.client.history(hist_access_type=access, **query))["history"]]

        self.assertEqual(history("tail", n=1, output=True), [[count + 2, ["quiet * 3", "6"]]])
        self.assertEqual(history("range", start=count, stop=count + 1, output=True), [[count, ["int quiet = 1;", None]]])
        self.assertEqual(history("search", pattern="qu?et*", unique=True), [[count + 2, "quiet * 3"]])
        self.assertEqual(history("range", session=-1), [])

    def test_user_expressions(self):
        values = self.kernel.run("int six = 6;", user_expressions={"good": "six * 7", "bad": "six / 0"})["user_expressions"]
        self.assertEqual(values["good"], {"status": "ok", "data": {"text/plain": "42"}, "metadata": {}})
        self.assertEqual((values["bad"]["status"], values["bad"]["ename"]), ("error", "ArithmeticException"))

    def test_input_is_asked_for(self):
        request = self.client.execute("new Scanner(System.in).nextLine()", allow_stdin=True)
        self.client.get_stdin_msg(timeout=PATIENCE)
        self.client.input("typed")
        self.assertEqual(dict(self.kernel.answer(request)["published"])["execute_result"]["data"]["text/plain"], "typed")

    def test_cursors_count_code_points(self):
        for before, typed, match in [('var s = "🙂🙂🙂"; Math.', "ab", "abs("), ("// 🙂🙂\n", "%mas", "%masks")]:
            cursor = len(before + typed)
            reply = self.kernel.answer(self.client.complete(before + typed + "\n// more", cursor))
            self.assertIn(match, reply["matches"])
            self.assertEqual((reply["cursor_start"], reply["cursor_end"]), (len(before), cursor))
        code = 'var s = "' + "🙂" * 12 + '"; Math.abs(1)'
        self.assertIn("Math.abs", self.kernel.answer(self.client.inspect(code, len(code) - 5))["data"]["text/plain"])

    def test_java_is_never_taken_for_a_magic(self):
        Path("loaded.jsh").write_text('var loaded = """\n%d bits""".formatted(8);')
        for code, value in [
            ('String row = """\n    %s has %d gates\n    """.formatted("fa", 3);\nrow', "fa has 3 gates\n"),
            ("int width = 4;\nint r = 19\n    %width;\nr", "3"),
            ("int size = 5; size", "5"),
            ("19\n%size", "4"),
            ("char quote = '\"'; \"x=%d\".formatted(1) /* y =%z */", "x=1"),
            ("%load loaded.jsh\nloaded", "8 bits"),
            ("List<String> none = %jars no-such*.jar\nnone", "[]"),
        ]:
            with self.subTest(code):
                self.assertEqual(self.kernel.value(code), value)

    def test_a_users_libraries_come_first_and_leave_ours_alone(self):
        mine = 'public static String mine() { return "mine"; }'
        library("first", {"com.google.common.base.Preconditions": mine, "com.google.gson.Gson": mine,
                          "com.fasterxml.jackson.databind.ObjectMapper": mine})
        library("second", {"org.apache.commons.lang3.StringUtils": mine, "picocli.CommandLine": mine})
        self.kernel.run("class Earlier { int hidden = 7; }")
        for _ in range(2):
            self.assertEqual(self.kernel.run("%jars first.jar\n%classpath second")["status"], "ok")
        self.assertEqual(self.kernel.value(
            "com.google.common.base.Preconditions.mine() + com.google.gson.Gson.mine() + picocli.CommandLine.mine()"
            " + org.apache.commons.lang3.StringUtils.mine() + new Earlier().hidden"), "mine" * 4 + "7")
        self.assertEqual(self.kernel.value(
            'Thread.currentThread().getContextClassLoader().loadClass("com.google.gson.Gson").getMethod("mine").getName()'), "mine")
        self.assertEqual(self.kernel.run("%%logic nand\ny = !(a*b)")["status"], "ok")
        self.assertEqual(self.kernel.value("Tables.truth(nand).rowCount()"), "4")

    def test_a_library_that_cannot_come_first_is_refused(self):
        library("tables", {"tech.tablesaw.api.Table": ""})
        self.assertIn("another version of tech.tablesaw", self.kernel.run("%jars tables.jar")["evalue"])
        library("late", {"org.yaml.snakeyaml.Yaml": ""})
        self.kernel.value("org.yaml.snakeyaml.Yaml.class")
        self.assertIn("Restart the kernel", self.kernel.run("%jars late.jar")["evalue"])

    def test_the_method_that_ijava_declares_at_its_start_still_runs(self):
        self.assertEqual(self.kernel.run('printf("%d", 3);')["status"], "ok")

    @unittest.skipUnless(FIRST_CELL, "only IJava runs cells before Maskbook is installed")
    def test_a_library_that_an_earlier_class_keeps_behind_ours_is_an_error(self):
        kernel = Kernel("class Earlier {}\n")
        self.addCleanup(kernel.close)
        library("apart", {"org.example.Apart": ""})
        library("hidden", {"com.google.common.base.Preconditions": ""})
        self.assertEqual(kernel.run("%jars apart.jar")["status"], "ok")
        self.assertIn("hidden.jar is hidden", kernel.run("%jars hidden.jar")["evalue"])


class Ending(unittest.TestCase):
    def test_on_a_shutdown_request_while_busy(self):
        kernel = Kernel()
        self.addCleanup(kernel.close)
        child = kernel.start('new ProcessBuilder("sleep", "600").start(); while (true) {}')
        reply = kernel.answer(kernel.send("shutdown_request", {"restart": True}, "control"), "control")
        self.assertEqual((reply["status"], reply["restart"]), ("ok", True))
        eventually(lambda: not {kernel.pid, child} & processes().keys())

    def test_with_the_parent_process(self):
        launcher = subprocess.run([sys.executable, *sys.argv[:3], "--abandon"], stdout=subprocess.PIPE, timeout=PATIENCE)
        kernel, yosys = map(int, Path("abandoned").read_text().split())
        self.assertEqual(launcher.returncode, 0)
        eventually(lambda: not {kernel, yosys} & processes().keys())


if sys.argv[3:] == ["--abandon"]:
    abandoned = Kernel()
    Path("abandoned").write_text(f"{abandoned.pid} {abandoned.start(ENDLESS_VERILOG)}")
    os._exit(0)
unittest.main(argv=sys.argv[:1] + sys.argv[3:])
