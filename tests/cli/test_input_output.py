"""Where graphs come from, where answers go, and what the reader's flags do."""

import gzip
import json
import os

from support import ProgramTest, bed

GRAPH_KEYS = ["vertices", "edges", "unit", "obdd_nodes", "stored_nodes"]
TOUCHING = bed((0, 5), (5, 10), (10, 15))


class InputTest(ProgramTest):
    def graph(self, *arguments, **options):
        report = self.report("info", *arguments, **options)
        return [report[key] for key in GRAPH_KEYS]

    def test_a_graph_is_the_same_by_every_route(self):
        for spec in "general:300", "band:100:3":
            generated = ["--generate", spec, "--seed", "5"]
            wanted = self.graph(*generated)
            rows = self.ivbdd("generate", spec, "--seed", "5").stdout
            self.assertEqual(self.graph("-", stdin=gzip.compress(rows.encode())), wanted)
            for name in "g.csv", "g.TSV.gz":
                self.ivbdd("generate", spec, "--seed", "5", "-o", name)
                self.assertEqual(self.graph(name, "--closed"), wanted)
            self.assert_keys(self.report("encode", *generated, "-o", "g.dddmp", "--verify"),
                             verified=True)
            self.assertEqual(self.graph("g.dddmp"), wanted)
            self.ivbdd("color", "g.dddmp", "-o", "model.bed")
            self.assertEqual(self.graph("model.bed"), wanted)

    def test_the_default_seed_is_1(self):
        rows = [self.ivbdd("generate", "unit:50", *seed).stdout
                for seed in ([], ["--seed", "1"], ["--seed", "2"])]
        self.assertEqual(rows[0], rows[1])
        self.assertNotEqual(rows[0], rows[2])

    def test_the_summary_says_which_ends_were_used(self):
        self.assertRegex(self.ivbdd("info", "-", stdin=TOUCHING).stdout,
                         r"(?s)half-open.*\nedges +0\n")
        self.assertRegex(self.ivbdd("info", "-", "--closed", stdin=TOUCHING).stdout,
                         r"(?s)closed.*\nedges +2\n")

    def test_each_reader_flag_takes_effect(self):
        dates = "start,end\n01/01/2020,01/03/2020\n02/01/2020,02/04/2020\n"
        for flags, text, vertices, edges in [
            ("--start b --end c", "a,b,c\n0,1,2\n0,3,4\n", 2, 0),
            ("--group room", "room,start,end\nA,1,5\nB,2,6\nA,3,7\n", 3, 1),
            ("--skip-invalid", "start,end\n1,5\n9,2\n3,7\n", 2, 1),
            ("--overnight", "start,end\n22:00,02:00\n23:00,23:30\n", 2, 1),
            ("--date-order dmy", dates, 2, 1),
            ("--date-order mdy", dates, 2, 0),
            ("--decimal comma", "start;end\n1;1,250\n2;2,500\n", 2, 0),
            ("--decimal point", "start;end\n1;1,250\n2;2,500\n", 2, 1),
            ("--separator pipe", "start|end\n1|5\n2|6\n", 2, 1),
            ("--format csv --header --start 1 --end 2", "10,20\n1,5\n2,6\n", 2, 1),
            ("--format csv --no-header", "10,20\n1,5\n2,6\n", 3, 1),
            ("--format edges", "1 2\n2 3\n", 3, 2),
        ]:
            with self.subTest(flags):
                self.assert_keys(self.report("info", "-", *flags.split(), stdin=text),
                                 vertices=vertices, edges=edges)

    def test_skipped_rows_are_counted(self):
        result = self.ivbdd("info", "-", "--skip-invalid", "--json", stdin=bed((1, 2), (9, 3)))
        self.assert_keys(json.loads(result.stdout), vertices=1, skipped_rows=1)
        self.assertIn("warning", result.stderr)

    def test_bad_input_is_named(self):
        self.assertIn("bad.bed:2:", self.error("info", self.write("bad.bed", bed((1, 2), (9, 3)))))
        self.assertIn("absent.bed", self.error("info", "absent.bed"))
        self.assertIn("cycle", self.error("info", self.write("c.edges", "a b\nb c\nc d\nd a\n")))

    def test_a_closed_standard_input_is_an_error(self):
        self.assertIn("Bad file descriptor",
                      self.error("info", "-", preexec_fn=lambda: os.close(0)))

    def test_a_users_text_stays_text(self):
        name = self.write(os.fsdecode(b"caf\xc3\xa9 \xff\xc2\x9b\x1b[2J.csv"),
                          "start,end,\x1b[31m\n1,2,a\n")
        summary = self.ivbdd("info", name, "--group", "3").stdout
        self.assertIn(r"café \xff\xc2\x9b\x1b[2J.csv", summary)
        self.assertNotIn("\x1b", summary)
        self.assertEqual(self.report("info", name)["input"], "café \ufffd\x9b\x1b[2J.csv")
        self.assertNotIn("\x1b", self.error("info", "no" + name))


class OutputTest(ProgramTest):
    def test_the_output_may_be_the_input(self):
        self.write("t.csv", 'name;start;end\n"a;b";1;5\nc;7;9\n')
        self.ivbdd("components", "t.csv", "-o", "t.csv")
        self.assertEqual(self.read("t.csv"), 'name;start;end;component\n"a;b";1;5;1\nc;7;9;2\n')
        self.assertEqual(self.files(), ["t.csv"])

    def test_rows_on_standard_output_send_the_summary_to_standard_error(self):
        result = self.ivbdd("match", "-", "-o", "-", stdin=bed((0, 2), (5, 6), (1, 3)))
        self.assertEqual(result.stdout, "chr1\t0\t2\t3\nchr1\t5\t6\t.\nchr1\t1\t3\t1\n")
        self.assertRegex(result.stderr, "matched pairs +1\n")

    def test_rows_of_a_generated_graph_extend_those_of_generate(self):
        self.ivbdd("generate", "sparse:40", "-o", "g.csv")
        self.ivbdd("match", "g.csv", "-o", "from_file.csv")
        self.ivbdd("match", "--generate", "sparse:40", "-o", "direct.csv")
        self.assertEqual(self.read("direct.csv"), self.read("from_file.csv"))

    def test_an_impossible_output_is_refused_before_the_input_is_read(self):
        self.assertIn("no/out.bed", self.error("match", "absent.bed", "-o", "no/out.bed"))
        self.assertIn("directory", self.error("match", "absent.bed", "-o", "."))

    def test_a_failed_write_to_standard_output_is_an_error(self):
        with open("/dev/full", "wb") as full:
            for arguments in ["info", "--generate", "unit:4"], ["generate", "unit:4"], ["--help"]:
                self.assertIn("No space left", self.error(*arguments, stdout=full))
