import bz2
import gzip
import json
import lzma
import resource
import signal
import subprocess
import time

import pytest

FIELDS = """format weight size clique stop moves seconds load_seconds input moves_to_best
seconds_to_best signature algorithm evaluator isa problem weights seed parameters graph build
machine"""


def test_a_record_has_its_fields_in_the_files_labels(cli, samples):
    record = cli.record("solve", samples / "friends.csv")
    assert record.keys() >= set(FIELDS.split())
    assert (record["weight"], record["clique"], record["stop"]) == (
        9.75,
        ["Ada", "Ben", "Cleo"],
        "optimal",
    )
    assert "auto" not in (record["evaluator"], record["isa"])


def test_every_sample_has_the_same_edges(cli, samples):
    weights = {file.name: cli.record("solve", file)["weight"] for file in samples.iterdir()}
    assert {name: weight for name, weight in weights.items() if weight != 9.75} == {
        "friends.graph": 39,
        "friends.adjlist": 3,
        "friends.clq.b": 3,
        "friends.sif": 3,
        "friends.g6": 3,
        "friends.s6": 3,
    }
    assert {cli.record("info", file)["edges"] for file in samples.iterdir()} == {7}


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress, "zstd"])
def test_compressed_input_is_read_and_damage_is_refused(cli, samples, tmp_path, need, compress):
    text = (samples / "friends.csv").read_bytes()
    packed = (
        subprocess.check_output([need("zstd")], input=text)
        if compress == "zstd"
        else compress(text)
    )
    file = tmp_path / "graph"
    file.write_bytes(packed)
    with file.open("rb") as stream:
        assert cli.record("solve", "-", stdin=stream)["weight"] == 9.75
    file.write_bytes(packed[:-12])
    done = cli.run("solve", file)
    assert done.returncode == 2 and "truncated" in done.stderr


def test_an_archive_of_one_endless_line_is_refused(cli, tmp_path):
    (tmp_path / "bomb.gz").write_bytes(gzip.compress(b"1" * 2**20) * 5000)
    assert "over the limit" in cli.run("info", tmp_path / "bomb.gz").stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("solve nowhere.clq", "nowhere.clq: no such file"),
        ("solve hamming6-4 --algorithm tabu", "pls, mnts, lscc"),
        ("solve hamming6-4 --max-moves -1", "--max-moves"),
        ("solve hamming6-4 --time-limit nan", "--time-limit"),
        ("solve hamming6-4 --set depth=9", "no parameter 'depth'"),
        ("solve hamming6-4 --exact --algorithm pls", "--exact"),
        ("solve hamming6-4 --frobnicate", "--frobnicate"),
        ("solve hamming6-4 --weights uniform:1:9000000000000000000", "63 bits"),
        ("compare hamming6-4 --weights unit --threads 2 --max-moves 9", "one thread"),
        ("convert hamming6-4 out.gml", "cannot write"),
        ("generate gnp - --density 2", "density"),
        ("", "name a command"),
    ],
)
def test_bad_usage_is_one_line_and_status_2(cli, arguments, cause):
    done = cli.run(*arguments.split())
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def test_an_instruction_set_that_the_processor_lacks_is_refused(cli):
    has = cli.record("solve", "hamming6-4")["machine"]["isas"]
    assert (
        "lacks"
        in cli.run("solve", "hamming6-4", "--isa", "avx2" if "neon" in has else "neon").stderr
    )


def test_a_matrix_that_cannot_fit_is_refused_with_its_size(cli, tmp_path):
    (tmp_path / "g.clq").write_text("p edge 100000 2\ne 1 2 5\ne 2 3 4\n")
    options = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))}
    command = ["solve", tmp_path / "g.clq", "--reduce=off", "--algorithm=mnts", "--max-moves=100"]
    assert "11.2 GB" in cli.run(*command, "--evaluator=simd", **options).stderr
    assert cli.record(*command, **options)["evaluator"] == "sparse"


def test_verify_takes_the_options_from_the_record_and_catches_lies(cli, tmp_path):
    graph = tmp_path / "g.csv"
    graph.write_text("a,b,1\nb,a,2\nb,c,0.1\nc,a,0.2\nc,d,1\n")
    record = cli.record("solve", graph, "--duplicates=sum", "--top=2")
    assert [entry["weight"] for entry in record["top"]] == [3.3, 1]

    def status(**changes):
        return cli.run(
            "verify", graph, "-", input=json.dumps(record | changes, indent=2)
        ).returncode

    assert status() == 0
    lies = [
        {"weight": 3.4},
        {"size": 2},
        {"clique": ["a", "b", "d"]},
        {"clique": ["a", "b", "z"]},
        {"clique": ["a", "a", "b"]},
    ]
    assert [status(**lie) for lie in lies] == [1] * len(lies)
    assert (status(format=2), status(clique=None)) == (2, 2)


@pytest.mark.parametrize(
    "start",
    ['{"clique": ["Dev", "Cleo"]}', '["Cleo", "Dev"]', "Cleo\r\nDev", "Cleo, Dev", "Cleo Dev"],
)
def test_start_takes_a_record_or_a_list(cli, samples, tmp_path, start):
    (tmp_path / "start").write_text(start)
    assert (
        cli.record(
            "solve", samples / "friends.csv", "--start", tmp_path / "start", "--max-moves=1"
        )["weight"]
        == 6
    )


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_prints_the_best_clique(cli, number):
    command = [cli.path, "solve", "hamming10-4", "--weights=mod200", "--json"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as child:
        assert "at most 10 s" in child.stderr.readline()
        time.sleep(0.2)
        child.send_signal(number)
        record = json.loads(child.stdout.read())
    assert (child.returncode, record["stop"]) == (130, "interrupt")
    assert cli.run("verify", "hamming10-4", "-", input=json.dumps(record)).returncode == 0


def test_compare_gives_each_arm_the_moves_of_solve(cli):
    options = ["johnson16-2-4", "--weights=mod200", "--max-moves=3000", "--seed=4"]
    arms = cli.records("compare", *options, "--repeats=2")
    assert {arm["evaluator"] for arm in arms} == {
        "naive",
        "incremental",
        "simd",
        "bitset",
        "sparse",
        "sliced",
        "dynamic_bitset",
    }
    assert {arm["signature"] for arm in arms} == {
        cli.record("solve", *options, "--algorithm=mnts")["signature"]
    }
    assert [arm["auto"] for arm in arms].count(True) == 1


def test_generate_plants_the_clique_that_solve_proves(cli, tmp_path):
    made = cli.record("generate", "power-law", tmp_path / "g.mtx", "--vertices=5000", "--clique=15")
    record = cli.record("solve", tmp_path / "g.mtx")
    assert (record["clique"], record["stop"], record["reduced"]) == (
        made["planted"],
        "optimal",
        True,
    )


def test_notices_name_the_option_that_helps(cli):
    assert "--weights" in cli.run("solve", "hamming6-4").stderr
    assert (
        "--problem vertex"
        in cli.run("solve", "-", input="p edge 2 1\nn 1 4\nn 2 3\ne 1 2\n").stderr
    )


def test_sandy_bridge_takes_the_sse_path_to_the_same_signature(cli, need):
    native = cli.record("solve", "hamming6-4")
    if native["machine"]["architecture"] != "x86_64":
        pytest.skip("this is not an x86-64 build")
    for algorithm in ("auto", "pls", "mnts", "lscc"):
        options = [
            "solve",
            "hamming8-4",
            "--weights=mod200",
            "--max-moves=30000",
            f"--algorithm={algorithm}",
        ]
        emulated = cli.record(*options, prefix=[need("qemu-x86_64"), "-cpu", "SandyBridge"])
        assert (emulated["isa"], emulated["signature"]) == (
            "avx",
            cli.record(*options)["signature"],
        )


def test_progress_goes_to_a_log_and_a_loose_bound_is_explained(cli):
    done = cli.run(
        "solve", "hamming10-4", "--weights=mod200", "--exact", "--time-limit=1", "--progress=0.2"
    )
    lines = done.stderr.splitlines()
    assert 1 <= len(lines) <= 5 and "\r" not in done.stderr and "\033" not in done.stderr
    assert all(" s  weight " in line for line in lines) and "the bound is loose" in done.stdout
