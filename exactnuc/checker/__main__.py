"""Run the checker as a module or as a bare folder."""

import sys
from importlib import import_module, util
from pathlib import Path

if __name__ == "__main__":
    if not __package__:
        # `python FOLDER` makes no package, and relative imports need one.
        spec = util.spec_from_file_location("checker", Path(__file__).with_name("__init__.py"))
        assert spec is not None
        assert spec.loader is not None
        sys.modules["checker"] = util.module_from_spec(spec)
        spec.loader.exec_module(sys.modules["checker"])
    sys.exit(import_module(".command", __package__ or "checker").main(sys.argv[1:]))
