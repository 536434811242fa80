import re
import subprocess


def test_no_shared_function_is_compiled_with_an_instruction_sets_flags(root):
    objects = list((root / "build" / "kernels" / "vector").glob("libmewc_*.a.p/*.o"))
    assert objects
    for file in objects:
        symbols = subprocess.check_output(["nm", "-C", "--defined-only", file], text=True)
        assert [
            name for name in re.findall(r"(?m) [TW] (.*)$", symbols) if "isa_" not in name
        ] == []
