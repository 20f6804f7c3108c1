"""`python -m leverkit`, for where the `leverkit` command is not on the PATH."""

from leverkit.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
