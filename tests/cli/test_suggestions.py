import pytest


@pytest.mark.parametrize(
    ("words", "nearest"),
    [
        ("slove hamming6-4", "solve"),
        ("solve hamming6-4 --time-limt 1", "--time-limit"),
        ("solve hamming6-4 --max_moves=1", "--max-moves"),
        ("compare hamming6-4 --lader", "--ladder"),
        ("solve hamming6-4 --evaluator smid", "simd"),
        ("solve hamming6-4 --isa AVX2", "avx2"),
        ("solve hamming6-4 --weights mod20", "mod200"),
        ("solve hamming6-4 --algorithm mnts --set tenur=3", "tenure"),
        ("solve hamming6-4 --algorithm mnts --set restart=stal", "stall"),
        ("profile hamming6-4 --backend likwd", "likwid"),
        ("profile hamming6-4 --events cylces", "cycles"),
        ("convert hamming6-4 - --to grapml", "graphml"),
        ("generate powerlaw -", "power-law"),
        ("solve haming10-4", "hamming10-4"),
        ("solve freinds.csv", "friends.csv"),
    ],
)
def test_a_slip_gets_the_nearest_right_word(cli, samples, words, nearest):
    done = cli.run(*words.split(), cwd=samples)
    assert done.returncode == 2 and done.stderr.rstrip().endswith(f"did you mean {nearest}?")


def test_a_far_word_gets_no_guess(cli):
    assert "did you mean" not in cli.run("solve", "hamming6-4", "--evaluator=quantum").stderr
