"""The library seen from outside a process: symbols, options, reports and verify mode."""

import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["GEOS_TURBO_BUILD"])
LIBRARY = BUILD / "libgeos_turbo.so"


def run(*command, preload=True, **options):
    environment = {k: v for k, v in os.environ.items() if not k.startswith("GEOS_TURBO")}
    if preload:
        environment["LD_PRELOAD"] = str(LIBRARY)
    return subprocess.run(
        command, env=environment | options, capture_output=True, text=True, check=True
    )


def client(job="", **options):
    return run(BUILD / "tests/client", job, **options)


def tool(*command):
    return run(*command, preload=False).stdout


def system_geos():
    return Path(re.search(r"libgeos_c\S* => (\S+)", tool("ldd", BUILD / "tests/client"))[1])


def replay(cases):
    test = BUILD / "tests/differential_test"
    return run(test, "--gtest_filter=*Replay", GEOS_TURBO_TEST_REPLAY=str(cases)).stdout


class Symbols(unittest.TestCase):
    def test_exports_are_pinned(self):
        lines = tool("nm", "-D", "--defined-only", LIBRARY).splitlines()
        exported = sorted(line.split()[2] for line in lines if line.split()[1] != "A")
        self.assertEqual(exported, Path(__file__).with_name("exports.txt").read_text().split())

    def test_needs_only_the_c_library(self):
        dynamic = tool("readelf", "-d", LIBRARY)
        for needed in re.findall(r"NEEDED.*\[(.*)\]", dynamic):
            self.assertRegex(needed, r"^(libc\.|ld-linux|libdl\.|libpthread\.)")
        self.assertIn("[libgeos_turbo.so.0]", dynamic)

    def test_cpu_variants_share_no_code_with_the_rest(self):
        objects = list(BUILD.glob("src/CMakeFiles/*_kernels.dir/**/*.o"))
        self.assertTrue(objects)
        for path in objects:
            self.assertRegex(tool("nm", "-gC", "--defined-only", path), r"^\S+ \w \S+_kernels\n$")

    def test_dlsym_finds_only_what_geos_has(self):
        self.assertEqual(client("probe").stdout, client("probe", preload=False).stdout)

    def test_a_weak_reference_gets_a_working_function(self):
        self.assertEqual(client("weak").stdout, "101\n11\n")


class Options(unittest.TestCase):
    def test_silent_by_default(self):
        result = client()
        self.assertEqual((result.stdout, result.stderr), ("101\n", ""))

    def test_nothing_happens_without_a_geos_call(self):
        result = run("true", GEOS_TURBO="nonsense", GEOS_TURBO_STATS="1", GEOS_TURBO_VERBOSE="1")
        self.assertEqual(result.stderr, "")

    def test_statistics(self):
        report = client(GEOS_TURBO_STATS="1").stderr
        self.assertIn("GEOSisValid engine=1 invalid=1\n", report)
        self.assertIn("GEOSPreparedContains engine=1\n", report)

    def test_off(self):
        result = client(GEOS_TURBO="off", GEOS_TURBO_STATS="1", GEOS_TURBO_VERBOSE="1")
        self.assertEqual(result.stdout, "101\n")
        self.assertIn("GEOSisValid off=2\n", result.stderr)
        self.assertRegex(result.stderr, r"passing through GEOS 3\.\d+.* GEOS_TURBO is off")

    def test_verbose_names_the_geos_and_the_variant(self):
        result = client(GEOS_TURBO_VERBOSE="1", GEOS_TURBO_CPU="baseline")
        self.assertRegex(
            result.stderr,
            r"^geos-turbo: accelerating GEOS 3\.\S+ at \S*libgeos_c\S* \(baseline\)\n"
            r"geos-turbo: about GEOS at \S*libgeos_c\S*: Geometries are read in place\n$",
        )

    def test_reading_through_the_c_api_can_be_forced(self):
        result = client(GEOS_TURBO_IN_PLACE="0", GEOS_TURBO_VERBOSE="1", GEOS_TURBO_STATS="1")
        self.assertEqual(result.stdout, "101\n")
        self.assertIn("read through the C API, since GEOS_TURBO_IN_PLACE is 0\n", result.stderr)
        self.assertIn("GEOSPreparedContains engine=1\n", result.stderr)

    def test_verify_compares_the_queries_of_a_tree(self):
        result = client("tree", GEOS_TURBO="verify")
        self.assertEqual(result.stdout, client("tree", preload=False).stdout)
        self.assertRegex(result.stderr, r"GEOSSTRtree_query engine=\d\d faster=\d+ mismatches=0 ")

    def test_a_bad_option_gets_one_line_that_names_it(self):
        for suffix in ("", "_CPU", "_VERBOSE", "_STATS", "_RESIDENT_MB", "_IN_PLACE"):
            name = f"GEOS_TURBO{suffix}"
            result = client(**{name: "%s\n%n"})
            self.assertEqual(result.stdout, "101\n")
            self.assertRegex(result.stderr, rf"^geos-turbo: ignoring {name}=%s\?%n: expected .*\n$")

    def test_forked_workers_report_their_own_calls_whole(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "report")
            client("fork", GEOS_TURBO="verify", GEOS_TURBO_STATS=str(path))
            reports = path.read_text().split("geos-turbo: statistics of process ")[1:]
        self.assertEqual(len(reports), 9)
        for report in reports[:8]:
            self.assertRegex(
                report,
                r"^\d+\ngeos-turbo:   GEOSisSimple engine=1 mismatches=0 "
                r"geos_ms=[\d.]+ turbo_ms=[\d.]+\n"
                r"geos-turbo: 1 call compared, 0 differences, [\d.]+ ms (saved|lost).* ms\n$",
            )

    def test_verify_gives_the_answer_of_geos_and_a_case_to_replay(self):
        with tempfile.TemporaryDirectory() as folder:
            result = client("mismatch", GEOS_TURBO="verify", TMPDIR=folder)
            self.assertEqual(result.stdout, client("mismatch", preload=False).stdout)
            self.assertIn("GEOSPreparedContains engine=3 mismatches=1 ", result.stderr)
            self.assertRegex(result.stderr, r"\ngeos-turbo: 5 calls compared, 1 difference, .*\n$")
            (cases,) = Path(folder).iterdir()
            self.assertIn(f"the mismatches are in {cases}\n", result.stderr)
            self.assertIn("engine=2", replay(cases))

    def test_a_mismatch_file_of_release_0_1_replays(self):
        self.assertIn("engine=2", replay(Path(__file__).with_name("mismatches-v1.tsv")))

    def test_other_constructions_are_untouched(self):
        result = client("constructions", GEOS_TURBO_STATS="1")
        self.assertEqual(result.stdout, client("constructions", preload=False).stdout)
        self.assertEqual(result.stdout.count("\n"), 7)
        self.assertIn("GEOSisValid engine=1", result.stderr)
        self.assertIn("GEOSUnaryUnion engine=1", result.stderr)

    def test_resident_indexes_keep_to_their_bound(self):
        def figures(megabytes):
            result = client("layer", GEOS_TURBO_STATS="1", GEOS_TURBO_RESIDENT_MB=megabytes)
            self.assertEqual(result.stdout, expected)
            self.assertIn("GEOSIntersects engine=", result.stderr)
            line = re.search(r"resident indexes: (.*)", result.stderr)
            return line and {name: int(n) for name, n in re.findall(r"(\w+)=(\d+)", line[1])}

        expected = client("layer", preload=False).stdout
        self.assertIsNone(figures("0"))
        roomy, tight = figures("64"), figures("1")
        self.assertGreater(roomy["peak_bytes"], 2 << 20)
        self.assertEqual((roomy["evictions"], roomy["bytes"]), (0, 0))
        self.assertTrue(1 << 19 < tight["peak_bytes"] <= 1 << 20, tight)
        self.assertGreater(tight["evictions"], 0)
        self.assertGreater(tight["hits"], 3 * tight["builds"])


class UntestedReleases(unittest.TestCase):
    """The system's GEOS, made to give another version."""

    def overlay_as(self, version):
        with tempfile.TemporaryDirectory() as folder:
            library = re.sub(rb"3\.1\d\.\d(?=-CAPI)", version, system_geos().read_bytes())
            Path(folder, "libgeos_c.so.1").write_bytes(library)
            result = client(
                "overlay", LD_LIBRARY_PATH=folder, GEOS_TURBO_VERBOSE="1", GEOS_TURBO_STATS="1"
            )
        self.assertEqual(result.stdout, client("overlay", preload=False).stdout)
        self.assertIn("This release is untested", result.stderr)
        self.assertIn("GEOSisValid engine=1", result.stderr)
        return result.stderr

    def test_one_that_differs_on_the_specimens_answers_its_own_overlays(self):
        real = re.search(rb"3\.1\d(?=\.\d-CAPI)", system_geos().read_bytes())[0]
        report = self.overlay_as(b"3.14.9" if real == b"3.15" else b"3.15.9")
        self.assertIn("Overlays differ on the specimens", report)
        self.assertIn("GEOSIntersection version=1\n", report)


class LateAttach(unittest.TestCase):
    """A program that links GEOS itself, and loads the library afterwards."""

    def attach(self, binding, **options):
        host = BUILD / f"tests/attaching_host_{binding}"
        return run(host, LIBRARY, preload=False, GEOS_TURBO_VERBOSE="1", **options)

    def test_every_function_is_taken_over(self):
        for binding in ("now", "lazy"):
            self.assertEqual(self.attach(binding).stdout, "status=0 hidden=1 seen=1 counted=2\n")

    def test_none_is_if_another_library_has_one(self):
        for binding in ("now", "lazy"):
            result = self.attach(binding, LD_PRELOAD=str(BUILD / "tests/libother_interposer.so"))
            self.assertEqual(result.stdout, "status=-1 hidden=1 seen=1 counted=0\n")
            self.assertIn("another library has replaced GEOSNormalize_r\n", result.stderr)

    def test_none_is_if_the_system_refuses_part_of_the_way(self):
        result = self.attach("now", REFUSE_AFTER="3")
        self.assertEqual(result.stdout, "status=-1 hidden=1 seen=1 counted=0\n")
        self.assertIn("cannot attach: the system does not let", result.stderr)


class OddHosts(unittest.TestCase):
    """Each prints 1 if it got through, and is killed by an alarm if it hangs."""

    def check(self, program, *arguments):
        result = run(BUILD / "tests" / program, *arguments, GEOS_TURBO_STATS="1")
        self.assertEqual(result.stdout, "1\n")
        self.assertRegex(result.stderr, r"GEOSisValid engine=\d+")
        return result

    def test_the_first_call_comes_while_another_thread_is_in_dlopen(self):
        self.check("odd_hosts", "dlopen", BUILD / "tests/libodd_plugin.so")

    def test_the_first_call_comes_while_another_thread_lists_the_libraries(self):
        self.check("odd_hosts", "lister")

    def test_the_first_call_comes_in_a_child_forked_meanwhile(self):
        self.check("odd_hosts", "fork")

    def test_two_c_libraries_share_one_libgeos(self):
        geos = system_geos()
        with tempfile.TemporaryDirectory() as folder:
            self.check("odd_hosts", "sibling", shutil.copy(geos, folder + "/libgeos_c_copy.so"))

    def test_geos_is_unloaded_and_comes_back_elsewhere(self):
        self.assertIn("GEOSisValid engine=3\n", self.check("reloading_host").stderr)


if __name__ == "__main__":
    unittest.main()
